package org.relmp2.scf;

import org.relmp2.api.Context;
import org.relmp2.api.linalg.QMatrix;

/** How many earlier steps a solver may remember. */
final class History {
    private static final int SHORTEST = 4;

    private History() {}

    /** Returns the number asked for, or as many as fit in half the free memory, at two matrices like this each. */
    static int length(QMatrix like, Context context) {
        long bytes = 2L * like.partCount() * like.rows() * like.columns() * Double.BYTES;
        long fitting = context.availableMemory() / 2 / Math.max(bytes, 1);
        return (int) Math.min(context.get(HartreeFock.DIIS_SIZE), Math.max(SHORTEST, fitting));
    }
}
