package org.relmp2.integrals.exact;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.relmp2.api.CalculationException;
import org.relmp2.api.Context;
import org.relmp2.api.options.ByteSize;

/** Shares the memory out for a Cholesky decomposition, and stops one that cannot finish before it starts. */
final class CholeskyBudget {
    /** About the vectors for each function and each power of ten in the threshold. */
    private static final double VECTORS_PER_DECADE = 1.6;
    /** The vectors leave the rest of the memory to the step that uses them. */
    private static final double VECTOR_SHARE = 0.6;

    private static final double ROUND_SHARE = 0.25;

    private static final int MOST_CANDIDATES = 1200;
    private static final int LEAST_CANDIDATES = 100;

    private CholeskyBudget() {}

    /** Returns about how many vectors a threshold takes. */
    static long expectedVectors(int functions, int products, double threshold) {
        return (long) Math.min(-Math.log10(threshold) * VECTORS_PER_DECADE * functions, products);
    }

    /** Returns the bytes of vectors that may stay in memory. */
    static long vectorMemory(Context context) {
        return (long) (VECTOR_SHARE * context.availableMemory());
    }

    /** Returns a number of candidates for which a round fits. */
    static int blockSize(long vectors, Context context) {
        int threads = context.workers().threads();
        context.requireMemory(
                (long) (roundMemory(vectors, LEAST_CANDIDATES, threads) / ROUND_SHARE),
                "The Cholesky decomposition of the integrals");
        int size = MOST_CANDIDATES;
        while (size > LEAST_CANDIDATES
                && roundMemory(vectors, size, threads) > ROUND_SHARE * context.availableMemory()) {
            size = Math.max(LEAST_CANDIDATES, size * 3 / 4);
        }
        return size;
    }

    /** Stops the calculation unless the scratch folder has room for so many bytes. */
    static void requireDisk(long bytes, Context context) {
        if (bytes <= 0) {
            return;
        }
        Path folder = context.scratchFolder();
        long free;
        try {
            free = Files.getFileStore(Files.createDirectories(folder)).getUsableSpace();
        } catch (IOException e) {
            throw new CalculationException(
                    "Cannot use the scratch folder " + folder + " (" + e.getMessage()
                            + "). Name another with --scratch.",
                    e);
        }
        if (bytes > free) {
            throw new CalculationException("The Cholesky vectors of the exact integrals need about "
                    + ByteSize.format(bytes) + " of scratch space, and " + folder + " has " + ByteSize.format(free)
                    + ". Name another folder with --scratch, raise --memory, or use --integrals ri.");
        }
    }

    /** A round holds the vectors at its candidates and at its pivots, and a few square matrices for each thread. */
    private static long roundMemory(long vectors, int size, int threads) {
        return (2 * vectors + (2 + 2L * threads) * size) * size * Double.BYTES;
    }
}
