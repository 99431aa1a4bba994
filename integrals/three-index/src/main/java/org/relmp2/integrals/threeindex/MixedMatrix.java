package org.relmp2.integrals.threeindex;

import java.lang.foreign.MemorySegment;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.FloatMatrix;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;

/** A view of a matrix in single or in double precision, for code that serves both. */
public sealed interface MixedMatrix {
    /** Lays a contiguous matrix over the start of native memory. */
    static MixedMatrix over(MemorySegment memory, int rows, int columns, boolean single) {
        return single
                ? new Singles(FloatMatrix.over(memory, rows, columns))
                : new Doubles(Matrix.over(memory, rows, columns));
    }

    /** Lays a matrix of arbitrary content over a buffer. */
    static MixedMatrix in(Buffer buffer, int rows, int columns, boolean single) {
        return over(buffer.memory(bytes(rows, columns, single)), rows, columns, single);
    }

    /** Returns the bytes of a matrix. */
    static long bytes(long rows, long columns, boolean single) {
        return rows * columns * (single ? Float.BYTES : Double.BYTES);
    }

    /** Returns the memory, from the first element on. */
    MemorySegment segment();

    /** Returns the number of rows. */
    int rows();

    /** Returns the number of columns. */
    int columns();

    /** Returns the distance between columns in elements. */
    int stride();

    /** Returns a view of a block. */
    MixedMatrix block(int row, int column, int height, int width);

    /** Sets this matrix to op(A) op(B) + β times itself. All three have one precision. */
    void multiply(Algebra algebra, Op opA, MixedMatrix a, Op opB, MixedMatrix b, double beta);

    /** Tells whether it is in single precision. */
    default boolean single() {
        return this instanceof Singles;
    }

    /** Returns the memory of a contiguous matrix, and no more. */
    default MemorySegment contents() {
        return segment().asSlice(0, bytes(rows(), columns(), single()));
    }

    /** Returns a view of consecutive columns. */
    default MixedMatrix columnRange(int first, int count) {
        return block(0, first, rows(), count);
    }

    /** Returns a view of consecutive rows. */
    default MixedMatrix rowRange(int first, int count) {
        return block(first, 0, count, columns());
    }

    /** Returns the number of elements before one in the {@link #segment}. */
    default long index(int row, int column) {
        return row + (long) column * stride();
    }

    /** Overwrites it with a matrix of its shape, in either precision. */
    default void assign(MixedMatrix source) {
        for (int c = 0; c < columns(); c++) {
            MixedRuns.copy(source, source.index(0, c), this, index(0, c), rows());
        }
    }

    /** Double precision. */
    record Doubles(Matrix matrix) implements MixedMatrix {
        @Override
        public MemorySegment segment() {
            return matrix.segment();
        }

        @Override
        public int rows() {
            return matrix.rows();
        }

        @Override
        public int columns() {
            return matrix.columns();
        }

        @Override
        public int stride() {
            return matrix.stride();
        }

        @Override
        public MixedMatrix block(int row, int column, int height, int width) {
            return new Doubles(matrix.block(row, column, height, width));
        }

        @Override
        public void multiply(Algebra algebra, Op opA, MixedMatrix a, Op opB, MixedMatrix b, double beta) {
            algebra.multiply(1, opA, ((Doubles) a).matrix, opB, ((Doubles) b).matrix, beta, matrix);
        }
    }

    /** Single precision. */
    record Singles(FloatMatrix matrix) implements MixedMatrix {
        @Override
        public MemorySegment segment() {
            return matrix.segment();
        }

        @Override
        public int rows() {
            return matrix.rows();
        }

        @Override
        public int columns() {
            return matrix.columns();
        }

        @Override
        public int stride() {
            return matrix.stride();
        }

        @Override
        public MixedMatrix block(int row, int column, int height, int width) {
            return new Singles(matrix.block(row, column, height, width));
        }

        @Override
        public void multiply(Algebra algebra, Op opA, MixedMatrix a, Op opB, MixedMatrix b, double beta) {
            algebra.multiply(1f, opA, ((Singles) a).matrix, opB, ((Singles) b).matrix, (float) beta, matrix);
        }
    }
}
