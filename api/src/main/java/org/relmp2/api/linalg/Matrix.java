package org.relmp2.api.linalg;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * A real, column-major matrix off the heap, or a view of part of one.
 *
 * <p>A matrix that is passed to or returned by a service is a value: only a parameter that is documented as an output
 * may be changed.
 */
public final class Matrix {
    /** Gives the element in a row and column. */
    @FunctionalInterface
    public interface Elements {
        /** Returns one element. */
        double at(int row, int column);
    }

    private static final int TILE = 32;

    private final MemorySegment data;
    private final int rows;
    private final int columns;
    private final int stride;

    private Matrix(MemorySegment data, int rows, int columns, int stride) {
        this.data = data;
        this.rows = rows;
        this.columns = columns;
        this.stride = stride;
    }

    /** Returns a matrix of zeros that the garbage collector frees. Large buffers belong in a {@link Workspace}. */
    public static Matrix zeros(int rows, int columns) {
        return over(NativeMemory.allocateCollected((long) rows * columns * Double.BYTES), rows, columns);
    }

    /** Returns the matrix with these elements. */
    public static Matrix of(int rows, int columns, Elements elements) {
        Matrix result = zeros(rows, columns);
        for (int c = 0; c < columns; c++) {
            for (int r = 0; r < rows; r++) {
                result.set(r, c, elements.at(r, c));
            }
        }
        return result;
    }

    /** Returns the unit matrix. */
    public static Matrix identity(int size) {
        return of(size, size, (r, c) -> r == c ? 1 : 0);
    }

    /** Lays a contiguous matrix over the start of native memory. */
    public static Matrix over(MemorySegment memory, int rows, int columns) {
        if (!memory.isNative() || rows < 0 || columns < 0) {
            throw new IllegalArgumentException("a matrix needs native memory and sizes of 0 or more");
        }
        return new Matrix(memory.asSlice(0, (long) rows * columns * Double.BYTES), rows, columns, Math.max(rows, 1));
    }

    /** Returns the number of rows. */
    public int rows() {
        return rows;
    }

    /** Returns the number of columns. */
    public int columns() {
        return columns;
    }

    /** Returns the distance between columns in elements: the leading dimension of BLAS. */
    public int stride() {
        return stride;
    }

    /** Returns the memory from the first element to the last, for BLAS and vector loops. */
    public MemorySegment segment() {
        return data;
    }

    /** Returns one element. */
    public double get(int row, int column) {
        return data.getAtIndex(JAVA_DOUBLE, index(row, column));
    }

    /** Sets one element. */
    public void set(int row, int column, double value) {
        data.setAtIndex(JAVA_DOUBLE, index(row, column), value);
    }

    /** Adds to one element. */
    public void add(int row, int column, double value) {
        set(row, column, get(row, column) + value);
    }

    /** Returns a view of a block. */
    public Matrix block(int row, int column, int height, int width) {
        Objects.checkFromIndexSize(row, height, rows);
        Objects.checkFromIndexSize(column, width, columns);
        long length = height == 0 || width == 0 ? 0 : (long) (width - 1) * stride + height;
        long start = length == 0 ? 0 : row + (long) column * stride;
        return new Matrix(data.asSlice(start * Double.BYTES, length * Double.BYTES), height, width, stride);
    }

    /** Returns a view of consecutive columns. */
    public Matrix columnRange(int first, int count) {
        return block(0, first, rows, count);
    }

    /** Returns a view of consecutive rows. */
    public Matrix rowRange(int first, int count) {
        return block(first, 0, count, columns);
    }

    /** Returns a view of this contiguous matrix's first elements in another shape. */
    public Matrix reshape(int height, int width) {
        if (stride != rows && columns > 1 && rows > 0) {
            throw new IllegalStateException("only a contiguous matrix can be reshaped");
        }
        return over(data, height, width);
    }

    /** Copies part of a column, from a row downwards, into an array. */
    public void read(int row, int column, double[] target, int offset, int count) {
        if (count > 0) {
            Objects.checkFromIndexSize(row, count, rows);
            MemorySegment.copy(data, JAVA_DOUBLE, index(row, column) * Double.BYTES, target, offset, count);
        }
    }

    /** Copies part of an array into a column, from a row downwards. */
    public void write(int row, int column, double[] source, int offset, int count) {
        if (count > 0) {
            Objects.checkFromIndexSize(row, count, rows);
            MemorySegment.copy(source, offset, data, JAVA_DOUBLE, index(row, column) * Double.BYTES, count);
        }
    }

    /** Overwrites this matrix with another of its shape. */
    public void assign(Matrix source) {
        requireShapeOf(source);
        for (int c = 0; c < columns && rows > 0; c++) {
            MemorySegment.copy(source.data, source.byteOffset(c), data, byteOffset(c), (long) rows * Double.BYTES);
        }
    }

    /** Sets every element to zero. */
    public void clear() {
        for (int c = 0; c < columns && rows > 0; c++) {
            data.asSlice(byteOffset(c), (long) rows * Double.BYTES).fill((byte) 0);
        }
    }

    /** Adds a multiple of another matrix to this one. */
    public void addScaled(double factor, Matrix other) {
        requireShapeOf(other);
        for (int c = 0; c < columns; c++) {
            long mine = (long) c * stride;
            long theirs = (long) c * other.stride;
            for (int r = 0; r < rows; r++) {
                data.setAtIndex(
                        JAVA_DOUBLE,
                        mine + r,
                        data.getAtIndex(JAVA_DOUBLE, mine + r)
                                + factor * other.data.getAtIndex(JAVA_DOUBLE, theirs + r));
            }
        }
    }

    /** Multiplies every element by a factor. */
    public void scale(double factor) {
        for (int c = 0; c < columns; c++) {
            long start = (long) c * stride;
            for (int r = 0; r < rows; r++) {
                data.setAtIndex(JAVA_DOUBLE, start + r, factor * data.getAtIndex(JAVA_DOUBLE, start + r));
            }
        }
    }

    /** Copies the lower triangle of this square matrix into the upper. */
    public void mirrorLower() {
        for (int tile = 0; tile < columns; tile += TILE) {
            for (int r = tile; r < rows; r++) {
                for (int c = tile; c < Math.min(tile + TILE, r); c++) {
                    set(c, r, get(r, c));
                }
            }
        }
    }

    /** Returns a contiguous copy. */
    public Matrix copy() {
        Matrix result = zeros(rows, columns);
        result.assign(this);
        return result;
    }

    /** Returns the transpose, as a copy. */
    public Matrix transposed() {
        Matrix result = zeros(columns, rows);
        for (int tile = 0; tile < columns; tile += TILE) {
            for (int r = 0; r < rows; r++) {
                for (int c = tile; c < Math.min(tile + TILE, columns); c++) {
                    result.set(c, r, get(r, c));
                }
            }
        }
        return result;
    }

    /** Returns a copy of these rows, in this order. */
    public Matrix selectRows(int[] chosen) {
        return of(chosen.length, columns, (r, c) -> get(chosen[r], c));
    }

    /** Returns a copy of these columns, in this order. */
    public Matrix selectColumns(int[] chosen) {
        Matrix result = zeros(rows, chosen.length);
        for (int c = 0; c < chosen.length; c++) {
            result.columnRange(c, 1).assign(columnRange(chosen[c], 1));
        }
        return result;
    }

    /** Returns the sum of the products of corresponding elements, tr(Aᵀ B). */
    public double dot(Matrix other) {
        requireShapeOf(other);
        double sum = 0;
        for (int c = 0; c < columns; c++) {
            long mine = (long) c * stride;
            long theirs = (long) c * other.stride;
            double column = 0;
            for (int r = 0; r < rows; r++) {
                column += data.getAtIndex(JAVA_DOUBLE, mine + r) * other.data.getAtIndex(JAVA_DOUBLE, theirs + r);
            }
            sum += column;
        }
        return sum;
    }

    /** Returns the Frobenius norm. */
    public double norm() {
        return Math.sqrt(dot(this));
    }

    @Override
    public String toString() {
        return "Matrix[" + rows + " x " + columns + "]";
    }

    private long index(int row, int column) {
        return Objects.checkIndex(row, rows) + (long) Objects.checkIndex(column, columns) * stride;
    }

    private long byteOffset(int column) {
        return (long) column * stride * Double.BYTES;
    }

    private void requireShapeOf(Matrix other) {
        if (rows != other.rows || columns != other.columns) {
            throw new IllegalArgumentException(this + " and " + other + " differ in shape");
        }
    }
}
