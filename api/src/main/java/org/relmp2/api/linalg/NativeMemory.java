package org.relmp2.api.linalg;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Cleaner;
import java.util.concurrent.atomic.AtomicLong;

/** Allocates and counts the off-heap memory of all matrices in the process. */
final class NativeMemory {
    private static final long ALIGNMENT = 64;
    private static final long TRACKED_FROM = 1 << 14;
    private static final long LEAST_SLACK = Math.clamp(Runtime.getRuntime().maxMemory() / 4, 32L << 20, 256L << 20);
    private static final Cleaner CLEANER = Cleaner.create();
    private static final AtomicLong EXPLICIT = new AtomicLong();
    private static final AtomicLong COLLECTED = new AtomicLong();
    private static final AtomicLong SINCE_COLLECTION = new AtomicLong();

    private NativeMemory() {}

    static long used() {
        return EXPLICIT.get() + COLLECTED.get();
    }

    static MemorySegment allocate(Arena arena, long bytes) {
        MemorySegment segment = arena.allocate(bytes, ALIGNMENT);
        EXPLICIT.addAndGet(bytes);
        return segment;
    }

    static void released(long bytes) {
        EXPLICIT.addAndGet(-bytes);
    }

    /** The collector sees only the small heap objects, so it is prompted as off-heap garbage piles up. */
    static MemorySegment allocateCollected(long bytes) {
        if (SINCE_COLLECTION.addAndGet(bytes) > Math.max(LEAST_SLACK, COLLECTED.get() / 4)) {
            SINCE_COLLECTION.set(0);
            System.gc();
        }
        Arena arena = Arena.ofAuto();
        MemorySegment segment = arena.allocate(bytes, ALIGNMENT);
        if (bytes >= TRACKED_FROM) {
            COLLECTED.addAndGet(bytes);
            CLEANER.register(arena.scope(), () -> COLLECTED.addAndGet(-bytes));
        }
        return segment;
    }
}
