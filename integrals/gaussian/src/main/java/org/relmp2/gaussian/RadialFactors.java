package org.relmp2.gaussian;

import java.util.Arrays;
import org.relmp2.api.linalg.Matrix;

/**
 * The radial half of a shell's projections on spherical harmonics about an ECP.
 *
 * <p>Let the shell, of angular momentum L, lie at the distance a along the polar axis, and t = (1 − cos θ)/2. A monomial
 * with s powers across the axis gives, for each power j of t in the rest of the integrand,
 *
 * <p>H_js(r) = Σ_p w_p exp(−α_p (r − a)²) r^s ∫₀¹ (r − a − 2rt)^(L−s) t^j exp(−4 α_p r a t) dt.
 *
 * <p>Expanding about the shell, and not about the ECP, keeps steep functions free of cancellation and overflow.
 */
final class RadialFactors {
    private static final double DECAY_LIMIT = 42;
    private static final double PRECISION = 1e-17;

    private final PlacedShell placed;
    private final double distance;
    private final RadialGrid grid;
    private final int powers;
    /** Σ_p w_p exp(−α_p (r − a)²) ∫₀¹ t^j exp(−4 α_p r a t) dt, as [contraction][j][point]. */
    private final double[] moments;

    RadialFactors(PlacedShell placed, double distance, int projectorL, RadialGrid grid) {
        this.placed = placed;
        this.distance = distance;
        this.grid = grid;
        powers = placed.l() + projectorL + 1;
        moments = new double[placed.shell().contractions() * powers * grid.size()];
        double[] primitive = new double[powers * grid.size()];
        for (int p = 0; p < placed.shell().primitives(); p++) {
            if (fillPrimitive(placed.shell().exponent(p), primitive)) {
                placed.spread(p, 1, primitive, primitive.length, moments);
            }
        }
    }

    /** Returns the number of pairs (j, s), which run with j fastest. */
    static int count(int shellL, int projectorL) {
        return (shellL + 1) * (shellL + projectorL + 1);
    }

    /** Writes H of one contraction, with a row for each point. It uses up that contraction's moments. */
    void write(int contraction, Matrix out) {
        int points = grid.size();
        int first = contraction * powers * points;
        double[] column = new double[points];
        out.clear();
        for (int s = placed.l(); s >= 0; s--) {
            int valid = powers - (placed.l() - s);
            for (int j = 0; j < valid; j++) {
                int row = first + j * points;
                for (int g = 0; g < points; g++) {
                    double r = grid.radius(g);
                    column[g] = power(r, s) * moments[row + g];
                    // One more factor r − a − 2rt, for the next s.
                    moments[row + g] =
                            j + 1 < valid ? (r - distance) * moments[row + g] - 2 * r * moments[row + points + g] : 0;
                }
                out.write(0, s * powers + j, column, 0, points);
            }
        }
    }

    /** Sets the moments of one primitive, and tells whether it reaches the grid. */
    private boolean fillPrimitive(double alpha, double[] out) {
        Arrays.fill(out, 0);
        boolean reached = false;
        for (int g = 0; g < grid.size(); g++) {
            double r = grid.radius(g);
            double decay = alpha * (r - distance) * (r - distance);
            if (decay < DECAY_LIMIT + 2 * placed.l()) {
                exponentialMoments(4 * alpha * r * distance, Math.exp(-decay), out, g);
                reached = true;
            }
        }
        return reached;
    }

    /** Sets scale · J_j, with J_j = ∫₀¹ t^j exp(−xt) dt, by x J_j = j J_(j−1) − exp(−x) in its stable direction. */
    private void exponentialMoments(double x, double scale, double[] out, int point) {
        double tail = scale * Math.exp(-x);
        int stride = grid.size();
        if (x > powers) {
            double inverse = 1 / x;
            out[point] = (scale - tail) * inverse;
            for (int j = 1; j < powers; j++) {
                out[j * stride + point] = (j * out[(j - 1) * stride + point] - tail) * inverse;
            }
        } else {
            double value = 0;
            double term = 1.0 / powers;
            for (int k = powers + 1; term > PRECISION; k++) {
                value += term;
                term *= x / k;
            }
            out[(powers - 1) * stride + point] = value * tail;
            for (int j = powers - 1; j > 0; j--) {
                out[(j - 1) * stride + point] = (x * out[j * stride + point] + tail) / j;
            }
        }
    }

    private static double power(double x, int n) {
        double value = 1;
        for (int k = 0; k < n; k++) {
            value *= x;
        }
        return value;
    }
}
