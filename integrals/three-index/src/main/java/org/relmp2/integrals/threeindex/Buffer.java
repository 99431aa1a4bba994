package org.relmp2.integrals.threeindex;

import java.lang.foreign.MemorySegment;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Workspace;

/** Off-heap memory that is used again and again, and grows when it must. For one thread at a time. */
public final class Buffer implements AutoCloseable {
    private final LongConsumer beforeGrowing;
    /** Closing one stops all threads for a moment, so a buffer that is never used has none. */
    private @Nullable Workspace workspace;

    private MemorySegment memory = MemorySegment.NULL;

    /** Makes an empty buffer. */
    public Buffer() {
        this(_ -> {});
    }

    /** Makes an empty buffer that announces each allocation, in bytes, so that room can be made. */
    public Buffer(LongConsumer beforeGrowing) {
        this.beforeGrowing = beforeGrowing;
    }

    /** Returns a matrix of arbitrary content, valid until the next call. */
    public Matrix matrix(int rows, int columns) {
        return Matrix.over(memory(Bytes.of(rows, columns)), rows, columns);
    }

    /** Returns at least so many bytes of arbitrary content, valid until the next call. */
    public MemorySegment memory(long bytes) {
        if (bytes > memory.byteSize()) {
            long grown = bytes + Math.min(bytes / 8, 1 << 24);
            close();
            beforeGrowing.accept(grown);
            Workspace fresh = new Workspace();
            workspace = fresh;
            memory = fresh.allocate(grown);
        }
        return memory;
    }

    /** Returns the bytes that it holds. */
    public long bytes() {
        return memory.byteSize();
    }

    @Override
    public void close() {
        if (workspace != null) {
            workspace.close();
        }
    }
}
