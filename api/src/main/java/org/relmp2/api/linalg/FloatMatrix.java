package org.relmp2.api.linalg;

import java.lang.foreign.MemorySegment;
import java.util.Objects;

/** A view of native memory as a column-major matrix in single precision, {@code stride} elements between columns. */
public record FloatMatrix(MemorySegment segment, int rows, int columns, int stride) {
    /** Checks that the memory holds the matrix. */
    public FloatMatrix {
        long length = rows == 0 || columns == 0 ? 0 : (long) (columns - 1) * stride + rows;
        if (!segment.isNative() || stride < Math.max(rows, 1) || segment.byteSize() < length * Float.BYTES) {
            throw new IllegalArgumentException("the native memory does not hold " + rows + " x " + columns);
        }
    }

    /** Lays a contiguous matrix over the start of native memory. */
    public static FloatMatrix over(MemorySegment memory, int rows, int columns) {
        return new FloatMatrix(memory, rows, columns, Math.max(rows, 1));
    }

    /** Returns a view of a block. */
    public FloatMatrix block(int row, int column, int height, int width) {
        Objects.checkFromIndexSize(row, height, rows);
        Objects.checkFromIndexSize(column, width, columns);
        long start = height == 0 || width == 0 ? 0 : row + (long) column * stride;
        return new FloatMatrix(segment.asSlice(start * Float.BYTES), height, width, stride);
    }
}
