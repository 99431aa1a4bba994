package org.relmp2.mp2.pno;

import org.relmp2.api.Context;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.integrals.threeindex.Bytes;
import org.relmp2.integrals.threeindex.SpillingStore;
import org.relmp2.integrals.threeindex.StoredMatrix;

/**
 * Keeps matrices that never change. The scratch file takes its planned bytes first, and so comes out as foretold. Memory
 * takes the rest, whose size is uncertain, and only what exceeds its budget goes to the file too.
 */
final class Shelf implements AutoCloseable {
    /**
     * The bytes of a shelf.
     *
     * @param budget the most in memory
     * @param disk those in the scratch file
     * @param held those that are expected in memory
     */
    record Plan(long budget, long disk, long held) {
        /** How far the contents may exceed their estimate. */
        private static final double MARGIN = 1.3;

        /** Once memory is short, other data gain more from it. */
        private static final double LEAST_SPILLED = 0.6;

        static Plan of(long estimate, long budget) {
            long beyond = (long) (MARGIN * estimate) - budget;
            long disk = beyond <= 0 ? 0 : Math.max(beyond, (long) (LEAST_SPILLED * estimate));
            return new Plan(budget, disk, Math.clamp((long) ((1 + MARGIN) / 2 * estimate) - disk, 0, budget));
        }
    }

    private final SpillingStore store;
    private final Plan plan;
    private long inMemory;
    private long onDisk;

    Shelf(Plan plan, Context context) {
        this.plan = plan;
        store = new SpillingStore(context);
    }

    synchronized long bytesInMemory() {
        return inMemory;
    }

    /** Stores a copy of a contiguous matrix. */
    synchronized StoredMatrix keep(Matrix matrix) {
        long bytes = Bytes.of(matrix.rows(), matrix.columns());
        boolean spills = bytes > 0 && (onDisk + bytes <= plan.disk || inMemory + bytes > plan.budget);
        onDisk += spills ? bytes : 0;
        inMemory += spills ? 0 : bytes;
        StoredMatrix place = spills
                ? store.onDisk(matrix.rows(), matrix.columns())
                : store.inMemory(matrix.rows(), matrix.columns());
        place.write(0, matrix, matrix);
        return place;
    }

    /** Returns a stored matrix: a view, or a copy that lives as long as the present matrices of a stack. */
    static Matrix load(StoredMatrix stored, MatrixStack stack) {
        return stored instanceof StoredMatrix.InMemory(Matrix matrix)
                ? matrix
                : stored.read(0, stored.columns(), stack.matrix(stored.rows(), stored.columns()));
    }

    @Override
    public void close() {
        store.close();
    }
}
