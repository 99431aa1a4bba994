package org.relmp2.scf;

import org.relmp2.api.Context;
import org.relmp2.api.linalg.SpinBlocks;

/** How many earlier steps a solver may remember. */
final class StepMemory {
    /** Up to a short history may take all the free memory. */
    private static final int SHORT = 4;

    private static final int SHORTEST = 2;

    private StepMemory() {}

    /** Returns the number asked for, or as many as fit in half the free memory, at two matrices like this each. */
    static int length(int asked, SpinBlocks like, Context context) {
        long bytes = 2L * like.elements() * Double.BYTES;
        long fitting = context.availableMemory() / 2 / Math.max(bytes, 1);
        return (int) Math.min(asked, Math.max(Math.clamp(2 * fitting - 1, SHORTEST, SHORT), fitting));
    }
}
