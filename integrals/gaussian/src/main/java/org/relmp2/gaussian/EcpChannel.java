package org.relmp2.gaussian;

import java.util.ArrayList;
import java.util.List;
import org.relmp2.api.chem.Ecp;

/** One projected piece of an ECP: U(r) Σ_mm' |lm⟩ K_mm' ⟨lm'|, which adds to one part of the matrix. */
final class EcpChannel {
    private final int part;
    private final int l;
    private final List<Ecp.Term> terms;
    private final double[][] coupling;

    private EcpChannel(int part, int l, List<Ecp.Term> terms) {
        this.part = part;
        this.l = l;
        this.terms = terms;
        coupling = part == 0 ? unit(l) : spinOrbitCoupling(l, 3 - part);
    }

    /** Returns the channels of an ECP that add to a matrix of so many parts. */
    static List<EcpChannel> of(Ecp ecp, int partCount) {
        List<EcpChannel> channels = new ArrayList<>();
        for (int part = 0; part < partCount; part++) {
            List<List<Ecp.Term>> byL = part == 0 ? ecp.projected() : ecp.spinOrbit();
            for (int l = part == 0 ? 0 : 1; l < byL.size(); l++) {
                List<Ecp.Term> terms = byL.get(l).stream()
                        .filter(term -> term.coefficient() != 0)
                        .toList();
                if (!terms.isEmpty()) {
                    channels.add(new EcpChannel(part, l, terms));
                }
            }
        }
        return channels;
    }

    int part() {
        return part;
    }

    int l() {
        return l;
    }

    List<Ecp.Term> terms() {
        return terms;
    }

    /** Returns r² U(r) times the weight, at each point of a grid. */
    double[] weightsOn(RadialGrid grid) {
        double[] weights = new double[grid.size()];
        for (Ecp.Term term : terms) {
            for (int g = 0; g < weights.length; g++) {
                double r = grid.radius(g);
                weights[g] += grid.weight(g)
                        * term.coefficient()
                        * Math.pow(r, term.power())
                        * Math.exp(-term.exponent() * r * r);
            }
        }
        return weights;
    }

    /** Adds this channel's action on one function to {@code out}; both are laid out as [l² + l + m][point]. */
    void apply(double[] weights, double[] projections, double[] out) {
        int points = weights.length;
        for (int m = 0; m <= 2 * l; m++) {
            for (int n = 0; n <= 2 * l; n++) {
                double factor = coupling[m][n];
                int to = (l * l + m) * points;
                int from = (l * l + n) * points;
                if (factor != 0) {
                    for (int g = 0; g < points; g++) {
                        out[to + g] += factor * weights[g] * projections[from + g];
                    }
                }
            }
        }
    }

    private static double[][] unit(int l) {
        double[][] unit = new double[2 * l + 1][2 * l + 1];
        for (int m = 0; m <= 2 * l; m++) {
            unit[m][m] = 1;
        }
        return unit;
    }

    /** Returns −½ ⟨lm|(r × ∇)_axis|lm'⟩, since l·s = i σ·w with w = −½ r × ∇. */
    private static double[][] spinOrbitCoupling(int l, int axis) {
        double[][] harmonics = Harmonics.spherical(l);
        double[][] coupling = new double[2 * l + 1][2 * l + 1];
        for (int n = 0; n <= 2 * l; n++) {
            double[] turned = new double[Harmonics.cartesians(l)];
            addShear(l, harmonics[n], (axis + 1) % 3, (axis + 2) % 3, -0.5, turned);
            addShear(l, harmonics[n], (axis + 2) % 3, (axis + 1) % 3, 0.5, turned);
            for (int m = 0; m <= 2 * l; m++) {
                coupling[m][n] = inner(l, harmonics[m], turned) / inner(l, harmonics[m], harmonics[m]);
            }
        }
        return coupling;
    }

    /** Adds factor · x_raised ∂f/∂x_lowered to a polynomial. */
    private static void addShear(int l, double[] f, int raised, int lowered, double factor, double[] sum) {
        for (int k = 0; k < f.length; k++) {
            int[] powers = Harmonics.powers(l, k);
            int derivative = powers[lowered]--;
            powers[raised]++;
            if (derivative > 0) {
                sum[Harmonics.index(powers[1], powers[2])] += factor * derivative * f[k];
            }
        }
    }

    /** Returns Σ i! j! k! f_ijk g_ijk, which for harmonic polynomials is proportional to their overlap on a sphere. */
    private static double inner(int l, double[] f, double[] g) {
        double sum = 0;
        for (int k = 0; k < f.length; k++) {
            double product = f[k] * g[k];
            for (int power : Harmonics.powers(l, k)) {
                product *= Kummer.gamma(power + 1);
            }
            sum += product;
        }
        return sum;
    }
}
