package org.relmp2.linalg.portable;

import java.util.function.Consumer;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.Side;

/**
 * A lower or upper triangular matrix T that acts from the left. It is halved until it is small, so nearly all the work
 * is in products with the rectangle between the halves.
 */
record Triangle(View elements, boolean lower) {
    private static final int LEAF = 24;
    private static final int BATCH = 128;

    /** Returns op(L) for the left side, and its transpose for the right. */
    static Triangle of(Side side, Op op, Matrix lower) {
        boolean plain = (side == Side.LEFT) == (op == Op.PLAIN);
        return new Triangle(View.of(plain ? Op.PLAIN : Op.ADJOINT, lower), plain);
    }

    /** Overwrites B with T⁻¹ B. */
    void solve(View b) {
        if (order() <= LEAF) {
            inBatches(b, this::substitute);
        } else {
            half(true).solve(rowsOf(true, b));
            PackedProduct.multiply(-1, rectangle(), rowsOf(true, b), 1, rowsOf(false, b));
            half(false).solve(rowsOf(false, b));
        }
    }

    /** Overwrites B with T B. */
    void multiply(View b) {
        if (order() <= LEAF) {
            inBatches(b, this::apply);
        } else {
            half(false).multiply(rowsOf(false, b));
            PackedProduct.multiply(1, rectangle(), rowsOf(true, b), 1, rowsOf(false, b));
            half(true).multiply(rowsOf(true, b));
        }
    }

    private int order() {
        return elements.rows();
    }

    /** The leading half is the one that does not depend on the other: the first of a lower triangle. */
    private int start(boolean leading) {
        return leading == lower ? 0 : order() / 2;
    }

    private int size(boolean leading) {
        return leading == lower ? order() / 2 : order() - order() / 2;
    }

    private Triangle half(boolean leading) {
        return new Triangle(elements.block(start(leading), start(leading), size(leading), size(leading)), lower);
    }

    private View rectangle() {
        return elements.block(start(false), start(true), size(false), size(true));
    }

    private View rowsOf(boolean leading, View b) {
        return b.rowRange(start(leading), size(leading));
    }

    /** Returns the row that depends on so many others. */
    private int row(int rank) {
        return lower ? rank : order() - 1 - rank;
    }

    private void substitute(double[][] x) {
        for (int rank = 0; rank < order(); rank++) {
            addEarlierRows(-1, rank, x);
            scale(1 / elements.get(row(rank), row(rank)), x[row(rank)]);
        }
    }

    private void apply(double[][] x) {
        for (int rank = order() - 1; rank >= 0; rank--) {
            scale(elements.get(row(rank), row(rank)), x[row(rank)]);
            addEarlierRows(1, rank, x);
        }
    }

    private void addEarlierRows(int sign, int rank, double[][] x) {
        double[] target = x[row(rank)];
        for (int earlier = 0; earlier < rank; earlier++) {
            double factor = sign * elements.get(row(rank), row(earlier));
            double[] source = x[row(earlier)];
            for (int c = 0; c < target.length; c++) {
                target[c] += factor * source[c];
            }
        }
    }

    private static void scale(double factor, double[] x) {
        for (int c = 0; c < x.length; c++) {
            x[c] *= factor;
        }
    }

    /** Hands the rows of B to an operation as arrays, a batch of columns at a time, so that its loops are vectorised. */
    private static void inBatches(View b, Consumer<double[][]> operation) {
        View transposed = b.transposed();
        double[][] rows = new double[b.rows()][Math.min(BATCH, b.columns())];
        for (int first = 0; first < b.columns(); first += BATCH) {
            int count = Math.min(BATCH, b.columns() - first);
            for (int r = 0; r < rows.length; r++) {
                transposed.read(first, r, rows[r], count);
            }
            operation.accept(rows);
            for (int r = 0; r < rows.length; r++) {
                transposed.write(first, r, rows[r], count);
            }
        }
    }
}
