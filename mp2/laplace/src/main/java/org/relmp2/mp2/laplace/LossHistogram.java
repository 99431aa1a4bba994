package org.relmp2.mp2.laplace;

/** Finds the threshold below which values add up to no more than a budget, to within a factor of 2^(1/4). */
final class LossHistogram {
    private static final int MANTISSA_BITS_DROPPED = 50;

    private final double[] sums = new double[1 << (Long.SIZE - 1 - MANTISSA_BITS_DROPPED)];

    /** Adds a value of 0 or more. The leading bits of such a number rise with it. */
    void add(double value) {
        sums[(int) (Double.doubleToRawLongBits(value) >> MANTISSA_BITS_DROPPED)] += value;
    }

    /** Returns the threshold, or {@code largest} if that is less. */
    double threshold(double budget, double largest) {
        double lost = 0;
        for (int bin = 0; bin < sums.length; bin++) {
            lost += sums[bin];
            if (lost > budget) {
                return Math.min(largest, Double.longBitsToDouble((long) bin << MANTISSA_BITS_DROPPED));
            }
        }
        return largest;
    }
}
