package org.relmp2.linalg.portable;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import java.lang.foreign.MemorySegment;
import org.relmp2.api.linalg.FloatMatrix;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;

/** A matrix of either precision with any steps between rows and columns, so that transposing it costs nothing. */
record View(MemorySegment memory, boolean single, long origin, int rows, int columns, int rowStep, int columnStep) {
    static View of(Op op, Matrix m) {
        return new View(m.segment(), false, 0, m.rows(), m.columns(), 1, m.stride()).as(op);
    }

    static View of(Op op, FloatMatrix m) {
        return new View(m.segment(), true, 0, m.rows(), m.columns(), 1, m.stride()).as(op);
    }

    View transposed() {
        return new View(
                memory,
                single,
                origin,
                /* rows= */ columns,
                /* columns= */ rows,
                /* rowStep= */ columnStep,
                /* columnStep= */ rowStep);
    }

    View block(int row, int column, int height, int width) {
        return new View(memory, single, index(row, column), height, width, rowStep, columnStep);
    }

    View rowRange(int first, int count) {
        return block(first, 0, count, columns);
    }

    double get(int row, int column) {
        long index = index(row, column);
        return single ? memory.getAtIndex(JAVA_FLOAT, index) : memory.getAtIndex(JAVA_DOUBLE, index);
    }

    void set(int row, int column, double value) {
        if (single) {
            memory.setAtIndex(JAVA_FLOAT, index(row, column), (float) value);
        } else {
            memory.setAtIndex(JAVA_DOUBLE, index(row, column), value);
        }
    }

    /** Copies part of a column, from a row down, to the start of an array. */
    void read(int row, int column, double[] target, int count) {
        if (contiguousDoubles()) {
            MemorySegment.copy(memory, JAVA_DOUBLE, index(row, column) * Double.BYTES, target, 0, count);
        } else {
            for (int r = 0; r < count; r++) {
                target[r] = get(row + r, column);
            }
        }
    }

    /** Copies the start of an array into a column, from a row down. */
    void write(int row, int column, double[] source, int count) {
        if (contiguousDoubles()) {
            MemorySegment.copy(source, 0, memory, JAVA_DOUBLE, index(row, column) * Double.BYTES, count);
        } else {
            for (int r = 0; r < count; r++) {
                set(row + r, column, source[r]);
            }
        }
    }

    private boolean contiguousDoubles() {
        return rowStep == 1 && !single;
    }

    private View as(Op op) {
        return op == Op.PLAIN ? this : transposed();
    }

    private long index(int row, int column) {
        return origin + (long) row * rowStep + (long) column * columnStep;
    }
}
