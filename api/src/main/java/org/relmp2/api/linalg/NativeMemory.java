package org.relmp2.api.linalg;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Cleaner;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** Allocates and counts the off-heap memory of all matrices in the process. */
final class NativeMemory {
    private static final long ALIGNMENT = 64;
    private static final long TRACKED_FROM = 1 << 14;
    private static final long LEAST_SLACK = Math.clamp(Runtime.getRuntime().maxMemory() / 4, 32L << 20, 256L << 20);
    private static final int COLLECTIONS = 5;
    private static final long CLEANER_NANOS = 10_000_000;
    private static final Cleaner CLEANER = Cleaner.create();
    private static final AtomicLong EXPLICIT = new AtomicLong();
    private static final AtomicLong COLLECTED = new AtomicLong();
    private static final AtomicLong SINCE_COLLECTION = new AtomicLong();

    private NativeMemory() {}

    static long used() {
        return EXPLICIT.get() + COLLECTED.get();
    }

    static MemorySegment allocate(Arena arena, long bytes) {
        checkCap(bytes);
        MemorySegment segment = zeros(arena, bytes);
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
        checkCap(bytes);
        Arena arena = Arena.ofAuto();
        MemorySegment segment = zeros(arena, bytes);
        if (bytes >= TRACKED_FROM) {
            COLLECTED.addAndGet(bytes);
            CLEANER.register(arena.scope(), () -> COLLECTED.addAndGet(-bytes));
        }
        return segment;
    }

    /** Collects, and waits while the cleaner is still freeing. */
    static void collect() {
        System.gc();
        long before;
        do {
            before = COLLECTED.get();
            LockSupport.parkNanos(CLEANER_NANOS);
        } while (COLLECTED.get() < before);
    }

    /** Garbage counts until the cleaner has freed it, so it gets some chances before an allocation is refused. */
    private static void checkCap(long bytes) {
        for (int round = 0; bytes >= TRACKED_FROM && bytes > MemoryScope.cap() - used(); round++) {
            if (round == COLLECTIONS) {
                throw new OutOfMemoryError("matrices of " + ((used() + bytes) >> 20) + "M pass the "
                        + (MemoryScope.cap() >> 20) + "M that the cap leaves them");
            }
            collect();
        }
    }

    private static MemorySegment zeros(Arena arena, long bytes) {
        return UntouchedMemory.suits(bytes)
                ? UntouchedMemory.allocate(arena, bytes, ALIGNMENT)
                : arena.allocate(bytes, ALIGNMENT);
    }
}
