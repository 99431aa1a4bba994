package org.relmp2.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.relmp2.api.BadInputException;
import org.relmp2.api.chem.Ecp;

/**
 * A radial quadrature about an ECP: Gauss-Legendre panels, each halved until it resolves the ECP and the primitives
 * that reach into it together. So it is dense at the centre, and where it crosses a neighbour's steep functions.
 */
final class RadialGrid {
    /** The points of a panel. */
    static final int PANEL = 32;
    /** Gaussians count as zero once they have fallen by the exponential of this. */
    static final double DECAY_LIMIT = 30;

    /** A panel of width h integrates exp(−β r²), times the polynomials that occur, if h √β is within this. */
    private static final double RESOLVED_WIDTH = 10;

    private static final RadialGrid GAUSS_LEGENDRE = gaussLegendre();

    /** The shell exp(−exponent (r − distance)²) in which a primitive lives, as seen from the ECP. */
    record Peak(double distance, double exponent) {}

    private final double[] radii;
    private final double[] weights;

    private RadialGrid(double[] radii, double[] weights) {
        this.radii = radii;
        this.weights = weights;
    }

    /** Returns the grid for these terms between these primitives. */
    static RadialGrid of(List<Ecp.Term> terms, List<Peak> peaks) {
        DoubleStream.Builder ends = DoubleStream.builder().add(0);
        divide(0, terms.stream().mapToDouble(RadialGrid::range).max().orElseThrow(), terms, peaks, ends);
        double[] edges = ends.build().toArray();
        int size = (edges.length - 1) * PANEL;
        RadialGrid grid = new RadialGrid(new double[size], new double[size]);
        for (int g = 0; g < size; g++) {
            double width = edges[g / PANEL + 1] - edges[g / PANEL];
            grid.radii[g] = edges[g / PANEL] + width * GAUSS_LEGENDRE.radii[g % PANEL];
            grid.weights[g] = width * GAUSS_LEGENDRE.weights[g % PANEL];
        }
        return grid;
    }

    int size() {
        return radii.length;
    }

    double radius(int point) {
        return radii[point];
    }

    double weight(int point) {
        return weights[point];
    }

    /** Returns the points from one index up to another. */
    RadialGrid slice(int from, int to) {
        return new RadialGrid(Arrays.copyOfRange(radii, from, to), Arrays.copyOfRange(weights, from, to));
    }

    /** Returns the radius beyond which a term vanishes. */
    private static double range(Ecp.Term term) {
        if (!(term.exponent() > 0)) {
            throw new BadInputException("An ECP term has the exponent " + term.exponent() + "; it must be positive.");
        }
        return Math.sqrt((DECAY_LIMIT + Math.log1p(Math.abs(term.coefficient())) + term.power()) / term.exponent());
    }

    private static void divide(
            double from, double to, List<Ecp.Term> terms, List<Peak> peaks, DoubleStream.Builder ends) {
        if ((to - from) * Math.sqrt(steepness(from, to, terms, peaks)) <= RESOLVED_WIDTH) {
            ends.add(to);
        } else {
            divide(from, (from + to) / 2, terms, peaks, ends);
            divide((from + to) / 2, to, terms, peaks, ends);
        }
    }

    /** Returns the greatest exponent ζ + 2α of an integrand that matters between two radii. */
    private static double steepness(double from, double to, List<Ecp.Term> terms, List<Peak> peaks) {
        double zeta = 0;
        double ecpDecay = Double.MAX_VALUE;
        for (Ecp.Term term : terms) {
            zeta = from < range(term) ? Math.max(zeta, term.exponent()) : zeta;
            ecpDecay = Math.min(ecpDecay, term.exponent() * from * from);
        }
        double alpha = 0;
        for (Peak peak : peaks) {
            double gap = peak.distance() - Math.clamp(peak.distance(), from, to);
            alpha = peak.exponent() * gap * gap + ecpDecay < DECAY_LIMIT ? Math.max(alpha, peak.exponent()) : alpha;
        }
        return zeta + 2 * alpha;
    }

    /** Returns the rule on [0, 1], by Newton's method for the roots of the Legendre polynomial. */
    private static RadialGrid gaussLegendre() {
        RadialGrid rule = new RadialGrid(new double[PANEL], new double[PANEL]);
        for (int k = 0; k < PANEL; k++) {
            double x = Math.cos(Math.PI * (k + 0.75) / (PANEL + 0.5));
            double slope = 0;
            for (int step = 0; step < 6; step++) {
                double below = 1;
                double value = x;
                for (int n = 2; n <= PANEL; n++) {
                    double next = ((2 * n - 1) * x * value - (n - 1) * below) / n;
                    below = value;
                    value = next;
                }
                slope = PANEL * (below - x * value) / (1 - x * x);
                x -= value / slope;
            }
            rule.radii[k] = (1 - x) / 2;
            rule.weights[k] = 1 / ((1 - x * x) * slope * slope);
        }
        return rule;
    }
}
