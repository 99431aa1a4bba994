package org.relmp2.mp2.pno;

import org.relmp2.api.Context;
import org.relmp2.api.spi.Cost;
import org.relmp2.api.spi.Mp2Size;
import org.relmp2.mp2.pairs.Dimensions;

/**
 * Estimates the time, memory and disk of a run. Its {@link ExpectedSizes} are a range, and it states the upper end of the
 * memory and the disk. They serve the choice of an algorithm and an early refusal; a run takes the memory that it finds.
 */
final class PnoCost {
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

    private final ExpectedSizes sizes;
    private final Dimensions d;
    private final int threads;
    private final long available;
    private final VirtualBatches finest;
    private final VirtualBatches batches;

    PnoCost(Mp2Size size, Context context) {
        sizes = new ExpectedSizes(size, PnoThresholds.of(context));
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
        var surely = new MemoryShares(spare((long) (SURELY_SPARE * available)));
        return new Cost(
                OTHER_OPERATION * others
                        + sizes.nearPairs * pairOperations()
                        + COUPLING_OPERATION * couplingOperations(),
                leastBytes(),
                peakBytes(),
                Math.max(0, orbitalBytes() - surely.fittedOrbitals()) + pairBytes() - heldPairs(surely));
    }

    /** Returns the operations that take as long as one near pair. */
    double pairOperations() {
        double osvs = sizes.osvs;
        return PAIR_OPERATION * 2 * osvs * osvs * (sizes.blocks() * (sizes.fitting + 4 * osvs) + 2 * sizes.virtuals);
    }

    /**
     * Returns the same for one orbital at the start of its row of tiles: its potentials, and its fit unless one pass has
     * done all at the outset.
     */
    double rowOperations() {
        double potentials = 2 * sizes.fitting * Math.min(d.fitting(), 4 * sizes.fitting) * sizes.osvs * sizes.parts();
        return potentials + (passes() > 1 ? orbitalOperations() : 0);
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

    /** Returns the bytes of a task's result, which passes through the heap twice, and of the lists of pairs. */
    long heapBytes() {
        double largest = Math.min(sizes.virtuals, 2 * sizes.pnos);
        double result = largest * (sizes.virtuals + sizes.blocks() * largest + 4 * sizes.probes.width())
                + sizes.probes.sampleLength();
        return Dimensions.bytes(2 * Math.min(sizes.nearPairs, pairsPerTask()) * result
                + sizes.iteratedPairs * (2 * sizes.pnos + 100)
                + 2 * sizes.couplings);
    }

    /** Returns how many pairs a task has at most, so that its result stays at some megabytes. */
    int pairsPerTask() {
        return Math.clamp((long) (1e6 / (sizes.pnos * (d.virtual() + d.parts() * d.parts() * sizes.pnos))), 4, 48);
    }

    MemoryShares shares() {
        return new MemoryShares(spare(available));
    }

    private long orbitalBytes() {
        return (long) (ExpectedSizes.UPPER_END * sizes.orbitalBytes());
    }

    private long pairBytes() {
        return (long) (upperEnd() * batches.padding((int) d.virtual()) * sizes.pairBytes());
    }

    /** Returns the bytes of the pairs that stay in memory during the iteration. */
    private long heldPairs(MemoryShares shares) {
        long held = Math.min(pairBytes(), shares.iteratedPairs());
        return lastingBytes() + held + upperEnd() * amplitudeBytes(batches) <= available ? held : 0;
    }

    /** The {@link ResidualCheck} samples the amplitudes once the other vectors of the iteration are gone. */
    private long iterationBytes(VirtualBatches cut) {
        double amplitudes = margin() * amplitudeBytes(cut);
        return lastingBytes() + (long) Math.max(amplitudes, amplitudes / AmplitudeEquations.VECTORS + checkBytes());
    }

    private long checkBytes() {
        double order = d.parts() * d.occupied();
        return sizes.probes.windows() == 0
                ? 0
                : sizes.sampleBytes() + Dimensions.bytes((4 + 6 * threads) * order * order);
    }

    private double upperEnd() {
        return sizes.overlaps == 0 ? 1 : ExpectedSizes.UPPER_END;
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
        MemoryShares shares = shares();
        long pass = Math.min(sizes.transformedBytes(), shares.pass());
        long pairs = Math.min(pairBytes(), shares.iteratedPairs());
        // The pairs of a cluster with all earlier ones are finished before the next pass.
        double finished = Math.pow(1 - (double) pass / Math.max(1, sizes.transformedBytes()), 2);
        long tasks = taskBytes()
                + Math.min(orbitalBytes(), shares.fittedOrbitals())
                + Math.max(pairs, pass + shares.transformation() + (long) (finished * pairs));
        long iteration = withoutOverlaps() + (long) (ExpectedSizes.UPPER_END * sizes.overlapBytes());
        return Math.max(leastBytes(), Math.min(available, Math.max(tasks, iteration)));
    }

    private long withoutOverlaps() {
        return lastingBytes() + heldPairs(shares()) + (long) (upperEnd() * amplitudeBytes(batches));
    }

    /** Returns the least bytes of the tasks: the dense matrices, one cluster and one tile. */
    private long taskBytes() {
        double domain = Math.min(d.fitting(), SPREAD * sizes.fitting);
        double kept = Math.min(d.virtual(), SPREAD * sizes.virtuals);
        double specific = Math.min(kept, SPREAD * sizes.osvs);
        double columns = Math.min(d.occupied(), OrbitalClusters.LARGEST_CLUSTER) * d.parts();
        double wide = Math.min(d.fitting(), 4 * domain);
        double cluster =
                domain * (columns * kept + 2 * domain) + threads * (3 * kept * kept + d.parts() * domain * specific);
        double tile = wide * (columns * specific + domain)
                + columns * specific * (3 * domain + 2 * kept)
                + d.parts() * kept * kept
                + threads * specific * (5.5 * d.parts() * d.parts() * specific + 4 * kept);
        return denseBytes() + Dimensions.bytes(cluster + tile) + d.leastTransformationBytes();
    }

    /** Returns the bytes of the tasks' square matrices, with those that last. */
    private long denseBytes() {
        return Dimensions.bytes((1 + 4 * d.parts()) * d.functions() * d.functions()) + lastingBytes();
    }

    /** Returns the bytes that outlast the projected orbitals: the Löwdin basis, the local orbitals, and the samples. */
    private long lastingBytes() {
        return Dimensions.bytes((2 + d.parts()) * d.functions() * d.functions()) + sizes.sampleBytes();
    }

    /** Returns how many times the integrals are computed; a later pass needs those of its own domains alone. */
    private double passes() {
        double later = Math.floor(sizes.transformedBytes() / (shares().pass() + 1.0));
        return 1 + Math.min(later, d.occupied() / OrbitalClusters.LARGEST_CLUSTER) * sizes.fitting / d.fitting();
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
        double kept = Math.clamp((available - withoutOverlaps()) / (sizes.overlapBytes() + 1.0), 0, 1);
        double computed = kept + ITERATIONS * (1 - kept);
        return sizes.overlaps
                * (2 * computed * sizes.tileVirtuals + 8 * ITERATIONS * sizes.rmsPnos() * Math.sqrt(sizes.blocks()));
    }
}
