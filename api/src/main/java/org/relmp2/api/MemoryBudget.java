package org.relmp2.api;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.options.ByteSize;
import org.relmp2.api.spi.MemoryNeed;

/**
 * The room that a calculation has for matrices, heap and scratch files.
 *
 * @param limit the cap on the memory of the process
 * @param reserved the bytes that are kept for other steps
 * @param scratch the scratch folder
 */
record MemoryBudget(long limit, long reserved, Path scratch) {
    /** The memory of the JVM's code, threads and libraries, outside its heap. */
    private static final long RUNTIME_BYTES = 160L << 20;
    /** The launcher gives the heap an eighth of the cap, so a higher cap must pay for more heap too. */
    private static final int CAP_PER_HEAP = 8;

    private static final double HEAP_MARGIN = 1.15;
    private static final long LARGEST_LAUNCHER_HEAP = 2L << 30;
    /** The share of the heap that is left by the young generation, the caches and the program itself. */
    private static final double USABLE_HEAP = 0.5;

    long available() {
        return Math.max(0, limit - committed(Runtime.getRuntime().totalMemory()));
    }

    /** Returns why a step cannot run, and the remedy. */
    Optional<String> shortage(MemoryNeed need, String step) {
        long heap = (long) (need.heap() / USABLE_HEAP);
        // The collector widens a heap as it likes. Only what is in use may refuse a step that the plan has accepted.
        long heapInUse =
                Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        long total = committed(heapInUse) + need.least() + (heapIsSetAside() ? 0 : need.heap());
        boolean heapIsShort = heap > Runtime.getRuntime().maxMemory();
        if (heapIsShort && HEAP_MARGIN * heap > LARGEST_LAUNCHER_HEAP && total <= limit) {
            return Optional.of(step + " needs a larger Java heap. Set RELMP2_JAVA_OPTS=-Xmx"
                    + (1 + (long) (HEAP_MARGIN * heap) / (1 << 30)) + "g.");
        }
        if (total > limit || heapIsShort) {
            long cap = Math.max(total, CAP_PER_HEAP * Math.min(heap, LARGEST_LAUNCHER_HEAP));
            return Optional.of(step + " needs at least --memory " + ByteSize.format((long) (HEAP_MARGIN * cap))
                    + (heapIsShort ? " (a Java heap of " + ByteSize.format(heap) + ")" : "") + ", and the cap is "
                    + ByteSize.format(limit) + ".");
        }
        if (need.disk() > 0 && need.disk() > freeDisk()) {
            return Optional.of(step + " needs " + ByteSize.format(need.disk()) + " of scratch space, and " + scratch
                    + " has " + ByteSize.format(freeDisk())
                    + " free. Name another folder with --scratch, or raise --memory.");
        }
        return Optional.empty();
    }

    long freeDisk() {
        Path existing = scratch.toAbsolutePath();
        while (existing.getParent() != null && !Files.exists(existing)) {
            existing = existing.getParent();
        }
        try {
            return Files.getFileStore(existing).getUsableSpace();
        } catch (IOException _) {
            // Some file systems do not tell; a full one is then reported when it is written to.
            return Long.MAX_VALUE;
        }
    }

    private long committed(long presentHeap) {
        long heap = heapIsSetAside() ? Runtime.getRuntime().maxMemory() : presentHeap;
        return RUNTIME_BYTES + heap + Workspace.bytesInUse() + reserved;
    }

    /** A heap that may grow to the cap, as in a host program, counts with its present size. */
    private boolean heapIsSetAside() {
        return Runtime.getRuntime().maxMemory() <= limit / 4;
    }
}
