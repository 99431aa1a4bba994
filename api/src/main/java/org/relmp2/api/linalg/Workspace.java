package org.relmp2.api.linalg;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.relmp2.api.Workers;

/** Off-heap matrices that are freed at once on closing: the home of large buffers. Any thread may use it. */
public final class Workspace implements AutoCloseable {
    private final Arena arena;
    private final AtomicLong bytes = new AtomicLong();
    private final Set<Workspace> openInScope = MemoryScope.openWorkspaces();

    /** Opens an empty workspace. */
    public Workspace() {
        this(Arena.ofShared());
    }

    private Workspace(Arena arena) {
        this.arena = arena;
        openInScope.add(this);
    }

    /**
     * Opens one for the calling thread and some workers. If those are that thread alone, as within a loop, closing it does
     * not stop the others.
     *
     * @since 1.3
     */
    public static Workspace of(Workers workers) {
        return new Workspace(workers.threads() == 1 ? Arena.ofConfined() : Arena.ofShared());
    }

    /**
     * Does some work during which no allocation takes the matrices of this process beyond a cap. If the work fails, the
     * workspaces that this thread left open are closed, those of half-built objects too.
     *
     * @throws OutOfMemoryError if an allocation would pass the cap
     * @since 1.1
     */
    public static <T> T capped(long bytes, Supplier<T> work) {
        return MemoryScope.run(bytes, work);
    }

    /** Returns the bytes that all matrices of this process hold, in workspaces or not. */
    public static long bytesInUse() {
        return NativeMemory.used();
    }

    /**
     * Frees the matrices that are no longer reachable, so that {@link #bytesInUse} counts only living ones.
     *
     * @since 1.1
     */
    public static void collectGarbage() {
        NativeMemory.collect();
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
            openInScope.remove(this);
        }
    }
}
