package org.relmp2.mp2.pno;

import org.relmp2.api.Context;
import org.relmp2.api.spi.Cost;
import org.relmp2.api.spi.Mp2Size;
import org.relmp2.mp2.pairs.Dimensions;

/**
 * Plans the time, memory and disk of a run. Its {@link PnoSizes} are uncertain, so the run follows the plan: the shelves put
 * the planned bytes on disk, and the overlaps take the planned memory that the rest leaves.
 */
final class PnoCost {
    /** More memory than this makes the transformation no faster. */
    private static final long TRANSFORMATION_BYTES = 500L << 20;

    /** The shares of the spare memory for finished orbitals, finished pairs, one pass of clusters and its integrals. */
    private static final double ORBITALS = 0.25;

    private static final double PAIRS = 0.4;
    private static final double PASS = 0.25;
    private static final double INTEGRALS = 0.1;

    /** A run finds a little less memory to spare than its plan did. */
    private static final double SURELY_SPARE = 0.95;

    /** The largest domain over the mean one. */
    private static final double SPREAD = 1.5;

    private static final int ITERATIONS = 5;

    /** The operations of a large product that take as long as one of a pair, with its small products and eigenproblems. */
    private static final double PAIR_OPERATION = 4.8;

    /** The same for the coupling of pairs, and for the other steps. All are measured on complexes of 60 to 120 atoms. */
    private static final double COUPLING_OPERATION = 1.3;

    private static final double OTHER_OPERATION = 3.4;

    private final PnoSizes sizes;
    private final Dimensions d;
    private final int threads;
    private final long available;
    private final VirtualBatches finest;
    private final VirtualBatches batches;

    PnoCost(Mp2Size size, Context context) {
        sizes = new PnoSizes(size, PnoThresholds.of(context));
        d = sizes.d;
        threads = context.workers().threads();
        available = context.availableMemory();
        finest = PnoThresholds.of(context).dropNothing() ? VirtualBatches.CUT : VirtualBatches.WHOLE;
        batches = iterationBytes(VirtualBatches.WHOLE) <= available ? VirtualBatches.WHOLE : finest;
    }

    Cost total() {
        double others = passes() * d.integralOperations()
                + 30 * d.parts() * Math.pow(d.functions(), 3)
                + d.occupied() * orbitalOperations();
        long surely = (long) (SURELY_SPARE * available);
        return new Cost(
                OTHER_OPERATION * others
                        + sizes.nearPairs * pairOperations()
                        + COUPLING_OPERATION * couplingOperations(),
                leastBytes(),
                peakBytes(),
                orbitals(surely).disk() + pairs(surely).disk());
    }

    /** Returns the operations that take as long as one near pair. */
    double pairOperations() {
        double osvs = sizes.osvs;
        return PAIR_OPERATION * 2 * osvs * osvs * (sizes.blocks() * (sizes.fitting + 4 * osvs) + 2 * sizes.virtuals);
    }

    /** Returns the bytes below which it cannot run. */
    long leastBytes() {
        return Math.max(taskBytes(), leastIterationBytes());
    }

    long leastIterationBytes() {
        return iterationBytes(finest);
    }

    VirtualBatches batches() {
        return batches;
    }

    /** Returns the bytes that the pairs, their amplitudes and their overlaps may take together. */
    long solutionBytes() {
        return peakBytes() - denseBytes();
    }

    /** Returns the bytes of a task's result, which passes through the heap twice, and of the lists of pairs. */
    long heapBytes() {
        double largest = Math.min(sizes.virtuals, 2 * sizes.pnos);
        double result = largest * (sizes.virtuals + sizes.blocks() * largest);
        return Dimensions.bytes(2 * Math.min(sizes.nearPairs, pairsPerTask()) * result
                + sizes.iteratedPairs * (2 * sizes.pnos + 100)
                + 2 * sizes.couplings);
    }

    /** Returns how many pairs a task has at most, so that its result stays at some megabytes. */
    int pairsPerTask() {
        return Math.clamp((long) (1e6 / (sizes.pnos * (d.virtual() + d.parts() * d.parts() * sizes.pnos))), 4, 48);
    }

    Shelf.Plan orbitals() {
        return orbitals(available);
    }

    Shelf.Plan pairs() {
        return pairs(available);
    }

    long passBytes() {
        return (long) (PASS * spare(available));
    }

    long transformationBytes() {
        return d.leastTransformationBytes() + Math.min(TRANSFORMATION_BYTES, (long) (INTEGRALS * spare(available)));
    }

    private Shelf.Plan orbitals(long memory) {
        return Shelf.Plan.of(sizes.orbitalBytes(), (long) (ORBITALS * spare(memory)));
    }

    private Shelf.Plan pairs(long memory) {
        return Shelf.Plan.of(
                (long) (batches.padding((int) d.virtual()) * sizes.pairBytes()),
                Math.clamp(memory - iterationBytes(batches), 0, (long) (PAIRS * spare(memory))));
    }

    private long iterationBytes(VirtualBatches cut) {
        return denseBytes() + (long) (margin() * amplitudeBytes(cut));
    }

    private long amplitudeBytes(VirtualBatches cut) {
        return (long) (Math.min(1, cut.memoryShare((int) d.virtual())) * sizes.amplitudeBytes());
    }

    /** The size of the amplitudes is certain where all pairs keep all virtuals. */
    private double margin() {
        return sizes.overlaps == 0 ? 1.2 : 2;
    }

    private long spare(long memory) {
        return Math.max(0, memory - taskBytes());
    }

    private long peakBytes() {
        long pass = Math.min(sizes.transformedBytes(), passBytes());
        // The pairs of a cluster with all earlier ones are finished before the next pass.
        double finished = Math.pow(1 - (double) pass / Math.max(1, sizes.transformedBytes()), 2);
        long transforming = pass + transformationBytes() - d.leastTransformationBytes();
        long tasks = taskBytes()
                + orbitals().held()
                + Math.max(pairs().held(), transforming + (long) (finished * pairs().held()));
        return Math.max(leastBytes(), Math.min(available, Math.max(tasks, withoutOverlaps() + sizes.overlapBytes())));
    }

    private long withoutOverlaps() {
        return denseBytes() + pairs().held() + amplitudeBytes(batches);
    }

    /** Returns the least bytes of the tasks: the dense matrices, one cluster and one tile. */
    private long taskBytes() {
        double domain = Math.min(d.fitting(), SPREAD * sizes.fitting);
        double kept = Math.min(d.virtual(), SPREAD * sizes.virtuals);
        double specific = Math.min(kept, SPREAD * sizes.osvs);
        double columns = Math.min(d.occupied(), OrbitalOrder.LARGEST_CLUSTER) * d.parts();
        double wide = Math.min(d.fitting(), 4 * domain);
        double cluster =
                domain * (columns * kept + 2 * domain) + threads * (3 * kept * kept + d.parts() * domain * specific);
        double tile = wide * (columns * specific + domain)
                + columns * specific * (3 * domain + 2 * kept)
                + d.parts() * kept * kept
                + threads * specific * (5.5 * d.parts() * d.parts() * specific + 4 * kept);
        return denseBytes() + Dimensions.bytes(cluster + tile) + d.leastTransformationBytes();
    }

    private long denseBytes() {
        return Dimensions.bytes((3 + 5 * d.parts()) * d.functions() * d.functions());
    }

    /** Returns how many times the integrals are computed; a later pass needs those of its own domains alone. */
    private double passes() {
        double later = Math.floor(sizes.transformedBytes() / (passBytes() + 1.0));
        return 1 + Math.min(later, d.occupied() / OrbitalOrder.LARGEST_CLUSTER) * sizes.fitting / d.fitting();
    }

    private double orbitalOperations() {
        double virtuals = sizes.virtuals;
        double osvs = sizes.osvs;
        double reach = d.functions() * virtuals / d.virtual();
        double transformation = 2
                * reach
                * (2 * sizes.parts() * d.pairs() / d.functions() + (1 + 7 * sizes.quaternionShare) * virtuals);
        double compression =
                sizes.parts() * (virtuals * (sizes.fitting + virtuals + 2 * osvs) + osvs * 4 * sizes.fitting);
        return sizes.fitting * (transformation + compression) + 20 * virtuals * osvs * osvs;
    }

    private double couplingOperations() {
        double kept = Math.clamp((peakBytes() - withoutOverlaps()) / (sizes.overlapBytes() + 1.0), 0, 1);
        double computed = kept + ITERATIONS * (1 - kept);
        return sizes.overlaps
                * (2 * computed * sizes.tileVirtuals + 8 * ITERATIONS * sizes.rmsPnos() * Math.sqrt(sizes.blocks()));
    }
}
