package org.relmp2.api.linalg;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicLong;

/** Off-heap matrices that are freed at once on closing: the home of large buffers. Any thread may use it. */
public final class Workspace implements AutoCloseable {
    private final Arena arena = Arena.ofShared();
    private final AtomicLong bytes = new AtomicLong();

    /** Opens an empty workspace. */
    public Workspace() {}

    /** Returns the bytes that all matrices of this process hold, in workspaces or not. */
    public static long bytesInUse() {
        return NativeMemory.used();
    }

    /** Returns a matrix of zeros that lives until this workspace closes. */
    public Matrix matrix(int rows, int columns) {
        return Matrix.over(allocate((long) rows * columns * Double.BYTES), rows, columns);
    }

    /** Returns zeroed memory that lives until this workspace closes, to lay matrices over. */
    public MemorySegment allocate(long size) {
        MemorySegment segment = NativeMemory.allocate(arena, size);
        bytes.addAndGet(size);
        return segment;
    }

    @Override
    public void close() {
        if (arena.scope().isAlive()) {
            arena.close();
            NativeMemory.released(bytes.getAndSet(0));
        }
    }
}
