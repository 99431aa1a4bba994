package org.relmp2.gaussian.coulomb;

import static org.relmp2.gaussian.coulomb.Rows.LANES;
import static org.relmp2.gaussian.coulomb.Rows.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** The places of the nonzero elements of a matrix, row by row, and its product with rows of vectors. */
final class SparsePattern {
    private static final int TILE = 4 * LANES;

    private final int[] starts;
    private final int[] columns;

    /** Row r has its elements in {@code columns[k]}, for k from {@code starts[r]} to before {@code starts[r + 1]}. */
    SparsePattern(int[] starts, int[] columns) {
        this.starts = starts;
        this.columns = columns;
    }

    int rows() {
        return starts.length - 1;
    }

    int elements() {
        return starts[rows()];
    }

    /**
     * Sets {@code target}, from {@code to} on, to M · source, where all rows are {@code width} long.
     *
     * @param values holds the elements of M, from {@code first} on
     * @param from where the source's first row starts
     */
    void multiply(double[] values, int first, double[] source, int from, int width, double[] target, int to) {
        int done = 0;
        for (; done + TILE <= width; done += TILE) {
            multiplyFour(values, first, source, from + done, width, target, to + done);
        }
        if (done + 2 * LANES <= width) {
            multiplyTwo(values, first, source, from + done, width, target, to + done);
            done += 2 * LANES;
        }
        if (done < width) {
            multiplyOne(values, first, source, from + done, width, target, to + done);
        }
    }

    private void multiplyFour(
            double[] values, int first, double[] source, int from, int width, double[] target, int to) {
        for (int row = 1, k = 0, out = to; row < starts.length; row++, out += width) {
            DoubleVector s0 = DoubleVector.zero(SPECIES);
            DoubleVector s1 = s0;
            DoubleVector s2 = s0;
            DoubleVector s3 = s0;
            for (int end = starts[row]; k != end; k++) {
                DoubleVector value = DoubleVector.broadcast(SPECIES, values[first + k]);
                int in = from + columns[k] * width;
                s0 = DoubleVector.fromArray(SPECIES, source, in).fma(value, s0);
                s1 = DoubleVector.fromArray(SPECIES, source, in + LANES).fma(value, s1);
                s2 = DoubleVector.fromArray(SPECIES, source, in + 2 * LANES).fma(value, s2);
                s3 = DoubleVector.fromArray(SPECIES, source, in + 3 * LANES).fma(value, s3);
            }
            s0.intoArray(target, out);
            s1.intoArray(target, out + LANES);
            s2.intoArray(target, out + 2 * LANES);
            s3.intoArray(target, out + 3 * LANES);
        }
    }

    private void multiplyTwo(
            double[] values, int first, double[] source, int from, int width, double[] target, int to) {
        for (int row = 1, k = 0, out = to; row < starts.length; row++, out += width) {
            DoubleVector s0 = DoubleVector.zero(SPECIES);
            DoubleVector s1 = s0;
            for (int end = starts[row]; k != end; k++) {
                DoubleVector value = DoubleVector.broadcast(SPECIES, values[first + k]);
                int in = from + columns[k] * width;
                s0 = DoubleVector.fromArray(SPECIES, source, in).fma(value, s0);
                s1 = DoubleVector.fromArray(SPECIES, source, in + LANES).fma(value, s1);
            }
            s0.intoArray(target, out);
            s1.intoArray(target, out + LANES);
        }
    }

    private void multiplyOne(
            double[] values, int first, double[] source, int from, int width, double[] target, int to) {
        for (int row = 1, k = 0, out = to; row < starts.length; row++, out += width) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int end = starts[row]; k != end; k++) {
                DoubleVector value = DoubleVector.broadcast(SPECIES, values[first + k]);
                sum = DoubleVector.fromArray(SPECIES, source, from + columns[k] * width)
                        .fma(value, sum);
            }
            sum.intoArray(target, out);
        }
    }
}
