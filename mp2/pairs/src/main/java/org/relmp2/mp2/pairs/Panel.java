package org.relmp2.mp2.pairs;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import java.lang.foreign.MemorySegment;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.integrals.threeindex.Buffer;
import org.relmp2.integrals.threeindex.MixedMatrix;
import org.relmp2.integrals.threeindex.MixedRuns;

/** An operand or the result of a pair's product, in either {@link Precision}. */
public record Panel(MixedMatrix matrix) {
    /** Returns the number of columns. */
    public int columns() {
        return matrix.columns();
    }

    /** Returns a view of some rows. */
    public Panel rowRange(int first, int count) {
        return new Panel(matrix.rowRange(first, count));
    }

    /** Copies a matrix of one column into a column, from a row downwards. */
    public void write(int row, int column, Matrix source) {
        MixedRuns.copy(new MixedMatrix.Doubles(source), 0, matrix, matrix.index(row, column), source.rows());
    }

    /** Sets a column to zero. */
    public void clear(int column) {
        long first = MixedMatrix.bytes(matrix.stride(), column, matrix.single());
        matrix.segment()
                .asSlice(first, MixedMatrix.bytes(matrix.rows(), 1, matrix.single()))
                .fill((byte) 0);
    }

    /** Copies so many elements of a column, from a row downwards, into an array at the given step. */
    public void read(int row, int column, int count, double[] target, int offset, int step) {
        MemorySegment from = matrix.segment();
        long start = matrix.index(row, column);
        if (matrix.single()) {
            for (int r = 0; r < count; r++) {
                target[offset + r * step] = from.getAtIndex(JAVA_FLOAT, start + r);
            }
        } else {
            for (int r = 0; r < count; r++) {
                target[offset + r * step] = from.getAtIndex(JAVA_DOUBLE, start + r);
            }
        }
    }

    /** Returns the transpose of this panel times another of its precision, in a buffer. */
    public Panel transposedTimes(Panel right, Algebra algebra, Buffer buffer) {
        MixedMatrix product = MixedMatrix.in(buffer, columns(), right.columns(), matrix.single());
        product.multiply(algebra, Op.ADJOINT, matrix, Op.PLAIN, right.matrix, 0);
        return new Panel(product);
    }

    /** Returns a view of some columns. */
    public Panel columnRange(int first, int count) {
        return new Panel(matrix.block(0, first, matrix.rows(), count));
    }

    /** Fills an array from a column, from a row downwards. */
    public void read(int row, int column, double[] target) {
        MixedRuns.read(matrix, matrix.index(row, column), target);
    }

    /** Copies an array into a column, from a row downwards. */
    public void write(int row, int column, double[] source) {
        MixedRuns.write(source, matrix, matrix.index(row, column));
    }

    /** Adds the product A op(B) of two panels of its precision. */
    public void addProduct(Panel a, Op opB, Panel b, Algebra algebra) {
        matrix.multiply(algebra, Op.PLAIN, a.matrix, opB, b.matrix, 1);
    }

    /** Copies this panel into a matrix, which may be the one whose {@linkplain Precision#view view} it is. */
    public void copyTo(Matrix target) {
        double[] column = new double[target.rows()];
        for (int c = 0; c < target.columns(); c++) {
            read(0, c, column);
            target.write(0, c, column, 0, column.length);
        }
    }
}
