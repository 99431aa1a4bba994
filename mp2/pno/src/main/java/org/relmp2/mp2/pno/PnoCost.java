package org.relmp2.mp2.pno;

import org.relmp2.api.Context;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.spi.Cost;
import org.relmp2.api.spi.Mp2Size;
import org.relmp2.mp2.pairs.Dimensions;

/** Foretells the sizes of domains and pairs from the geometry and the thresholds, and shares out the memory. */
final class PnoCost {
    /** More memory than this makes the transformation no faster. */
    private static final long TRANSFORMATION_BYTES = 500L << 20;

    /** The shares of the spare memory for finished orbitals, finished pairs, one pass of clusters and its integrals. */
    private static final double ORBITALS = 0.2;

    private static final double PAIRS = 0.3;
    private static final double PASS = 0.3;
    private static final double INTEGRALS = 0.1;

    /** The largest domain over the mean one. */
    private static final double SPREAD = 1.5;

    /** Elements from this one on make the orbitals around them quaternion ones. */
    private static final int HEAVY = 31;

    private static final int ORBITALS_PER_HEAVY_ATOM = 25;
    private static final int ITERATIONS = 5;

    /** The operations of a large product that take as long as one of a pair, with its small products and eigenproblems. */
    private static final double PAIR_OPERATION = 5.4;

    /** The same for the other steps. Both are measured on complexes of 60 to 120 atoms. */
    private static final double OTHER_OPERATION = 3.4;
    /** Overlaps grow with the square of the PNO count, which varies much from pair to pair. */
    private static final double UNEVEN_PAIRS = 1.2;

    /** What spills is the difference of two estimates, and so less certain than either. */
    private static final double DISK_MARGIN = 1.25;

    private final Dimensions d;
    private final int threads;
    private final double virtuals;
    private final double fitting;
    private final double osvs;
    private final double pnos;
    private final double nearPairs;
    private final double iteratedPairs;
    private final double couplings;
    private final double quaternionShare;
    private final long spare;

    PnoCost(Mp2Size size, Context context) {
        d = Dimensions.of(size);
        threads = context.workers().threads();
        PnoThresholds thresholds = PnoThresholds.of(context);
        Basis basis = size.system().basis();
        virtuals = d.virtual() * Dimensions.shareWithin(basis, 13 + 2.5 * decades(1e-6, thresholds.domain()));
        boolean fitted = size.system().auxBasis().isPresent();
        fitting = d.fitting()
                * (fitted ? Dimensions.shareWithin(basis, 10 + 2.5 * decades(1e-6, thresholds.domain())) : 1);
        double richness = Math.sqrt(Math.max(1, d.virtual() / d.occupied() / 5.5));
        double usualOsvs = Math.min(0.38 * virtuals, 140 * richness * richness);
        osvs = Math.min(virtuals, usualOsvs * Math.pow(1.25, decades(1e-8, thresholds.pno())));
        pnos = Math.min(virtuals, 32 * richness * Math.pow(1.5, decades(1e-8, thresholds.pno())));
        double all = d.occupied() * (d.occupied() + 1) / 2;
        double farther = Math.pow(10, decades(2e-6, thresholds.weakPair()) / 6);
        nearPairs = all * Dimensions.shareWithin(basis, 15.5 * farther);
        iteratedPairs = all * Dimensions.shareWithin(basis, 10.5 * farther);
        couplings = thresholds.pno() == 0 ? 0 : iteratedPairs * Math.min(d.occupied(), 19 * Math.pow(farther, 2));
        long heavy = size.system().molecule().atoms().stream()
                .filter(atom -> atom.element().number() >= HEAVY)
                .count();
        double share =
                thresholds.weakPair() == 0 ? 1 : (heavy + 0.2) * ORBITALS_PER_HEAVY_ATOM * farther / d.occupied();
        quaternionShare = size.partCount() == 1 ? 0 : Math.min(1, share);
        spare = Math.max(0, context.availableMemory() - leastBytes());
    }

    Cost total() {
        long orbitals = Dimensions.bytes(d.occupied() * osvs * (parts() * fitting + virtuals + osvs / 2));
        long pairs = Dimensions.bytes(
                couplings == 0
                        ? iteratedPairs * pnos * pnos * (blocks() + parts() - 1)
                        : iteratedPairs * pnos * (0.6 * virtuals + (1 + blocks()) * 1.6 * pnos));
        long overlaps = Dimensions.bytes(UNEVEN_PAIRS * couplings * pnos * pnos);
        long transformed = Dimensions.bytes(d.occupied() * parts() * fitting * virtuals);
        long tasks = leastBytes()
                + Math.min(orbitals, orbitalBytes())
                + Math.min(transformed, passBytes())
                + transformationBytes()
                - d.leastTransformationBytes();
        long iteration = Math.min(amplitudeBytes() + overlaps, leastBytes() + spare - pairBytes());
        long disk = Math.max(0, pairs - pairBytes())
                + Math.max(Math.max(0, orbitals - orbitalBytes()), amplitudeBytes() + overlaps - iteration);
        double passes = 1
                + Math.min(Math.floor(transformed / (passBytes() + 1.0)), d.occupied() / OrbitalOrder.LARGEST_CLUSTER)
                        * fitting
                        / d.fitting();
        double others = passes * d.integralOperations()
                + 30 * d.parts() * Math.pow(d.functions(), 3)
                + d.occupied() * orbitalOperations()
                + couplings * pnos * pnos * (2 * virtuals + 12 * ITERATIONS * pnos * Math.sqrt(blocks()));
        return new Cost(
                OTHER_OPERATION * others + nearPairs * pairOperations(),
                leastBytes(),
                Math.max(tasks, iteration) + Math.min(pairs, pairBytes()),
                (long) (DISK_MARGIN * disk));
    }

    /** Returns the operations that take as long as one near pair. */
    double pairOperations() {
        return PAIR_OPERATION * 2 * osvs * osvs * (blocks() * (fitting + 4 * osvs) + 2 * virtuals);
    }

    /** Returns the bytes below which it cannot run: the dense matrices, and one cluster, tile or iteration. */
    long leastBytes() {
        double domain = Math.min(d.fitting(), SPREAD * fitting);
        double kept = Math.min(d.virtual(), SPREAD * virtuals);
        double specific = Math.min(kept, SPREAD * osvs);
        double columns = Math.min(d.occupied(), OrbitalOrder.LARGEST_CLUSTER) * d.parts();
        double wide = Math.min(d.fitting(), 4 * domain);
        double cluster =
                domain * (columns * kept + 2 * domain) + threads * (3 * kept * kept + d.parts() * domain * specific);
        double tile = wide * (columns * specific + domain)
                + columns * specific * (3 * domain + 2 * kept)
                + d.parts() * kept * kept
                + threads * specific * (5.5 * d.parts() * d.parts() * specific + 4 * kept);
        return Math.max(
                denseBytes() + Dimensions.bytes(cluster + tile) + d.leastTransformationBytes(), iterationBytes());
    }

    /** Returns the least bytes of the iteration. Where all pairs keep all virtuals, there are no overlaps to work on. */
    long iterationBytes() {
        return denseBytes() + (long) ((couplings == 0 ? 1.2 : 2) * amplitudeBytes());
    }

    /** Returns the bytes of a task's result, which passes through the heap twice, and of the lists of pairs. */
    long heapBytes() {
        double largest = Math.min(virtuals, 2 * pnos);
        double result = largest * (virtuals + blocks() * largest);
        return Dimensions.bytes(
                2 * Math.min(nearPairs, pairsPerTask()) * result + iteratedPairs * (2 * pnos + 100) + 2 * couplings);
    }

    /** Returns how many pairs a task has at most, so that its result stays at some megabytes. */
    int pairsPerTask() {
        return Math.clamp((long) (1e6 / (pnos * (d.virtual() + d.parts() * d.parts() * pnos))), 4, 48);
    }

    long orbitalBytes() {
        return (long) (ORBITALS * spare);
    }

    long pairBytes() {
        return (long) (PAIRS * spare);
    }

    long passBytes() {
        return (long) (PASS * spare);
    }

    long transformationBytes() {
        return d.leastTransformationBytes() + Math.min(TRANSFORMATION_BYTES, (long) (INTEGRALS * spare));
    }

    private double orbitalOperations() {
        double reach = d.functions() * virtuals / d.virtual();
        double transformation =
                2 * reach * (2 * parts() * d.pairs() / d.functions() + (1 + 7 * quaternionShare) * virtuals);
        double compression = parts() * (virtuals * (fitting + virtuals + 2 * osvs) + osvs * 4 * fitting);
        return fitting * (transformation + compression) + 20 * virtuals * osvs * osvs;
    }

    private long denseBytes() {
        return Dimensions.bytes((3 + 5 * d.parts()) * d.functions() * d.functions());
    }

    private long amplitudeBytes() {
        double meanSquare = Math.min(1.5 * pnos * pnos, d.virtual() * d.virtual());
        return Dimensions.bytes(AmplitudeEquations.VECTORS * iteratedPairs * blocks() * meanSquare);
    }

    /** The mean number of parts of an orbital. */
    private double parts() {
        return 1 + 3 * quaternionShare;
    }

    /** The mean number of blocks of a pair. */
    private double blocks() {
        return couplings == 0 ? parts() * parts() : 1 + 4 * quaternionShare;
    }

    /** Returns the decades by which a threshold lies below a usual one; a threshold of 0 lies endlessly below. */
    private static double decades(double usual, double threshold) {
        return Math.clamp(Math.log10(usual / threshold), -2, 50);
    }
}
