package org.relmp2.gaussian.coulomb;

import static org.relmp2.gaussian.coulomb.SolidHarmonics.index;

import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.chem.Position;
import org.relmp2.api.linalg.Matrix;

/**
 * The moments ∫ ρ R_lm of charges about a centre up to an order, and the field that they feel from distant ones. The energy
 * of a charge in a field is the scalar product of the two lists.
 */
public record Multipoles(Position centre, int order) {
    private static final int HIGHEST_ORDER = 16;

    private static final List<SolidHarmonics.Derivative> DERIVATIVES = IntStream.range(0, 3)
            .mapToObj(axis -> new SolidHarmonics.Derivative(HIGHEST_ORDER, axis))
            .toList();

    private static final int[][] POWERS = Hermite.powers(HIGHEST_ORDER);
    private static final ThreadLocal<Buffers> BUFFERS = ThreadLocal.withInitial(Buffers::new);

    private static final class Buffers {
        double[] hermite = {};
        double[] work = {};
        double[] products = {};
    }

    /** Returns the number of moments. */
    public int size() {
        return SolidHarmonics.count(order);
    }

    /**
     * Writes the moments of a shell pair, as {@link ThreeCentre#compute} writes integrals. The R_lm are harmonic, so those
     * of a Hermite Gaussian are their derivatives at its centre.
     */
    public void compute(ShellPair pair, int firstStep, int secondStep, double negligible, Matrix out) {
        Buffers buffers = BUFFERS.get();
        int width = Rows.padded(size());
        int functions = Hermite.count(pair.order());
        buffers.hermite = Rows.zeros(buffers.hermite, functions * width);
        buffers.work = Rows.atLeast(buffers.work, pair.workLength(width));
        buffers.products = Rows.zeros(buffers.products, pair.size() * width);
        Charges at = pair.charges();
        for (int p = 0; pair.bound(p) > negligible; p++) {
            SolidHarmonics.evaluate(
                    true, order, at.x[p] - centre.x(), at.y[p] - centre.y(), at.z[p] - centre.z(), buffers.hermite);
            for (int t = 1; t < Math.min(functions, Hermite.count(order)); t++) {
                int[] power = POWERS[t].clone();
                int axis = power[0] > 0 ? 0 : power[1] > 0 ? 1 : 2;
                power[axis]--;
                int lower = Hermite.index(power[0], power[1], power[2]);
                DERIVATIVES.get(axis).apply(buffers.hermite, lower * width, t * width, size());
            }
            pair.accumulate(p, negligible, buffers.hermite, 0, width, buffers.work, buffers.products);
        }
        for (int product = 0; product < pair.size(); product++) {
            int column = pair.first(product) * firstStep + pair.second(product) * secondStep;
            out.write(0, column, buffers.products, product * width, size());
        }
    }

    /**
     * Returns the field Φ_jk = (−1)^j Σ I_l+j,m+k Q*_lm of each moment Q of another expansion, as one list after another. A
     * packed moment of m > 0 stands for that of −m too, and a term of k > 0 for that of −k.
     */
    public double[] fieldsOf(Multipoles source) {
        int both = order + source.order;
        double[] irregular = new double[SolidHarmonics.count(both)];
        Position other = source.centre;
        SolidHarmonics.evaluate(
                false, both, centre.x() - other.x(), centre.y() - other.y(), centre.z() - other.z(), irregular);
        double[] real = SolidHarmonics.unpack(irregular, 0, both, false);
        double[] imaginary = SolidHarmonics.unpack(irregular, 0, both, true);
        double[] fields = new double[size() * source.size()];
        for (int l = 0; l <= source.order; l++) {
            for (int m = 0; m <= l; m++) {
                double mirror = m == 0 ? 0 : m % 2 == 0 ? 1 : -1;
                int ofReal = index(l, m) * size();
                int ofImaginary = index(l, -m) * size();
                for (int j = 0; j <= order; j++) {
                    for (int k = 0; k <= j; k++) {
                        double factor = (j % 2 == 0 ? 1 : -1) * (k == 0 ? 1 : 2);
                        int up = index(l + j, k + m);
                        int down = index(l + j, k - m);
                        // Where k or m is 0 two places are one, and the last value stands.
                        fields[ofImaginary + index(j, -k)] = factor * (mirror * real[down] - real[up]);
                        fields[ofImaginary + index(j, k)] = factor * (imaginary[up] - mirror * imaginary[down]);
                        fields[ofReal + index(j, -k)] = factor * (imaginary[up] + mirror * imaginary[down]);
                        fields[ofReal + index(j, k)] = factor * (real[up] + mirror * real[down]);
                    }
                }
            }
        }
        return fields;
    }

    /** Adds the field of the moments of another expansion. Both lists start at an offset. */
    public void addField(Multipoles source, double[] moments, int from, double[] field, int to) {
        double[] fields = fieldsOf(source);
        for (int q = 0, size = size(); q < source.size(); q++) {
            for (int p = 0; p < size; p++) {
                field[to + p] += moments[from + q] * fields[q * size + p];
            }
        }
    }
}
