package org.relmp2.gaussian.coulomb;

/**
 * The complex solid harmonics R_lm = r^l P_lm e^(imφ) / (l + m)! and I_lm = (l − m)! P_lm e^(imφ) / r^(l+1), with which
 * 1/|a − b| = Σ R*_lm(b) I_lm(a). As f_l,−m = (−1)^m f*_lm, a list of them is packed into real numbers: the real part of
 * f_lm stands at l² + l + m, and the imaginary part at l² + l − m.
 */
final class SolidHarmonics {
    private SolidHarmonics() {}

    /** Returns the length of a list up to an order. */
    static int count(int order) {
        return (order + 1) * (order + 1);
    }

    static int index(int l, int m) {
        return l * l + l + m;
    }

    /** Writes the list of the R_lm, or else of the I_lm, to the start of an array. */
    static void evaluate(boolean regular, int order, double x, double y, double z, double[] list) {
        double square = x * x + y * y + z * z;
        double real = regular ? 1 : 1 / Math.sqrt(square);
        double imaginary = 0;
        for (int m = 0; m <= order; m++) {
            double before = 0;
            double polar = 1;
            for (int l = m; l <= order; l++) {
                list[index(l, -m)] = polar * imaginary;
                list[index(l, m)] = polar * real;
                double next = regular
                        ? ((2 * l + 1) * z * polar - square * before) / ((l + m + 1) * (l - m + 1))
                        : ((2 * l + 1) * z * polar - (l * l - m * m) * before) / square;
                before = polar;
                polar = next;
            }
            double step = regular ? 0.5 / (m + 1) : (2 * m + 1) / square;
            double turned = step * (x * real - y * imaginary);
            imaginary = step * (x * imaginary + y * real);
            real = turned;
        }
    }

    /** Returns the real or the imaginary parts of a packed list, for all m. */
    static double[] unpack(double[] list, int from, int order, boolean imaginary) {
        double[] parts = new double[count(order)];
        for (int l = 0; l <= order; l++) {
            for (int m = -l; m <= l; m++) {
                parts[index(l, m)] = sign(l, m, imaginary) * list[from + place(l, m, imaginary)];
            }
        }
        return parts;
    }

    /** The derivative along one axis, which makes each element of a list of R_lm from two of the list itself. */
    static final class Derivative {
        private final int[] sources;
        private final double[] factors;

        /** ∂z R_lm = R_l−1,m, (∂x − i ∂y) R_lm = R_l−1,m−1 and (∂x + i ∂y) R_lm = −R_l−1,m+1. */
        Derivative(int order, int axis) {
            sources = new int[2 * count(order)];
            factors = new double[sources.length];
            for (int l = 1; l <= order; l++) {
                for (int k = -l; k <= l; k++) {
                    for (int term = 0; term < 2; term++) {
                        int side = 2 * term - 1;
                        int m = Math.abs(k) + (axis == 2 ? 0 : side);
                        boolean imaginary = (k < 0) != (axis == 1);
                        int turn = axis == 0 ? -side : axis == 1 && imaginary ? -1 : 1;
                        sources[2 * index(l, k) + term] = place(l - 1, m, imaginary);
                        factors[2 * index(l, k) + term] = 0.5 * turn * sign(l - 1, m, imaginary);
                    }
                }
            }
        }

        /** Differentiates the first elements of one list in an array into another. */
        void apply(double[] lists, int from, int to, int length) {
            for (int k = 0; k < length; k++) {
                lists[to + k] = factors[2 * k] * lists[from + sources[2 * k]]
                        + factors[2 * k + 1] * lists[from + sources[2 * k + 1]];
            }
        }
    }

    private static int place(int l, int m, boolean imaginary) {
        return Math.abs(m) > l ? 0 : index(l, imaginary ? -Math.abs(m) : Math.abs(m));
    }

    private static int sign(int l, int m, boolean imaginary) {
        if (Math.abs(m) > l || (imaginary && m == 0)) {
            return 0;
        }
        return m < 0 && (m % 2 != 0) != imaginary ? -1 : 1;
    }
}
