package org.relmp2.mp2.pno;

import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Shell;
import org.relmp2.api.spi.Mp2Size;
import org.relmp2.mp2.pairs.Dimensions;

/**
 * Estimates the sizes of domains and pairs from the geometry and the thresholds. The sums over pairs are power laws, fitted
 * to five complexes of 54 to 117 atoms at both usual tolerances. There they hold to a quarter, and the overlaps to 40 %. For
 * chains they are too high.
 */
final class ExpectedSizes {
    /** The upper end of the range of a size, over its expected value. */
    static final double UPPER_END = 1.3;

    /** Elements from this one on make the orbitals around them quaternion ones. */
    private static final int HEAVY = 31;

    private static final int ORBITALS_PER_HEAVY_ATOM = 25;

    /** The virtuals for each occupied orbital in a double-zeta basis. */
    private static final double USUAL_VIRTUALS = 5.5;

    /** A shell with no lower exponent than this serves the core of an uncontracted set, and gives a pair no PNOs. */
    private static final double TIGHT = 10;

    final Dimensions d;
    final VirtualProbes probes;

    /** The projected orbitals and the fitting functions of a cluster, and the projected orbitals of two. */
    final double virtuals;

    final double fitting;
    final double tileVirtuals;

    /** The specific virtuals of an orbital, and the PNOs of a close pair. */
    final double osvs;

    final double pnos;
    final double nearPairs;
    final double iteratedPairs;
    final double couplings;
    final double quaternionShare;

    /** The elements of all overlaps of PNOs. */
    final double overlaps;

    /** Whether all pairs keep all virtuals. */
    final boolean complete;

    /** Σ n and Σ n² over the iterated pairs, with n a pair's PNOs. */
    private final double pnoSum;

    private final double squareSum;

    ExpectedSizes(Mp2Size size, PnoThresholds thresholds) {
        d = Dimensions.of(size);
        probes = VirtualProbes.of(size, thresholds);
        complete = thresholds.pno() == 0;
        Basis basis = size.system().basis();
        double wider = 2.5 * decades(1e-6, thresholds.domain());
        virtuals = d.virtual() * Dimensions.shareWithin(basis, 13 + wider);
        tileVirtuals = d.virtual() * Dimensions.shareWithin(basis, 21 + wider);
        fitting = d.fitting() * (size.system().auxBasis().isPresent() ? Dimensions.shareWithin(basis, 10 + wider) : 1);

        double finer = decades(1e-8, thresholds.pno());
        double richness = d.virtual() / d.occupied() / USUAL_VIRTUALS;
        double usualOsvs = Math.min(0.38 * virtuals, 140 * Math.max(1, richness));
        osvs = Math.min(virtuals, usualOsvs * Math.pow(1.25, finer));
        pnos = Math.min(virtuals, 32 * Math.sqrt(Math.max(1, richness)) * Math.pow(1.5, finer));

        double all = d.occupied() * (d.occupied() + 1) / 2;
        double farther = Math.pow(10, decades(2e-6, thresholds.weakPair()) / 6);
        nearPairs = all * Dimensions.shareWithin(basis, 15.5 * farther);
        iteratedPairs = all * Dimensions.shareWithin(basis, 12.5 * farther);
        couplings = iteratedPairs * Math.min(d.occupied(), 19 * farther);

        double neighbours = d.occupied() * Dimensions.shareWithin(basis, 12);
        double valence = Math.min(richness, valenceVirtuals(basis) / d.occupied() / USUAL_VIRTUALS);
        pnoSum = Math.min(
                iteratedPairs * tileVirtuals,
                48 * d.occupied() * Math.pow(1.88, finer) * Math.pow(neighbours, 0.78) * Math.pow(valence, 0.92));
        squareSum = Math.min(
                iteratedPairs * tileVirtuals * tileVirtuals,
                3140 * d.occupied() * Math.pow(2.77, finer) * Math.pow(neighbours, 0.72) * Math.pow(valence, 1.53));
        double partners = 3.25 * Math.pow(1.35, finer) * Math.sqrt(neighbours) * Math.pow(valence, 0.38);
        overlaps = complete && thresholds.domain() == 0 ? 0 : squareSum * Math.min(d.occupied(), partners);

        long heavy = size.system().molecule().atoms().stream()
                .filter(atom -> atom.element().number() >= HEAVY)
                .count();
        double share =
                thresholds.weakPair() == 0 ? 1 : (heavy + 0.2) * ORBITALS_PER_HEAVY_ATOM * farther / d.occupied();
        quaternionShare = size.partCount() == 1 ? 0 : Math.min(1, share);
    }

    /** Returns the bytes of the {@link FittedOrbital}s. Their domains are those of whole clusters, and so wider. */
    long orbitalBytes() {
        double parts = 1 + 3 * Math.min(1, 1.7 * quaternionShare);
        double fit = Math.min(d.fitting(), 1.4 * fitting);
        return Dimensions.bytes(
                d.occupied() * Math.min(tileVirtuals, 1.1 * osvs) * (parts * fit + tileVirtuals + osvs / 2));
    }

    /** Returns the bytes of the {@link IteratedPair}s: integrals, and PNOs and Fock matrices unless all share them. */
    long pairBytes() {
        double squares = blocks() + (overlaps == 0 ? 0 : 0.36 + 2.5 * quaternionShare);
        return Dimensions.bytes(
                squares * squareSum + (overlaps == 0 ? 0 : pnoSum * tileVirtuals / 2) + 4 * probes.width() * pnoSum);
    }

    /** Returns the bytes of one sample for each near pair. */
    long sampleBytes() {
        return Dimensions.bytes(nearPairs * probes.sampleLength());
    }

    /** Returns the bytes of the integrals of all orbitals, before they are compressed. */
    long transformedBytes() {
        return Dimensions.bytes(d.occupied() * parts() * fitting * virtuals);
    }

    long amplitudeBytes() {
        return Dimensions.bytes(AmplitudeEquations.VECTORS * blocks() * squareSum);
    }

    long overlapBytes() {
        return (long) (overlaps * Short.BYTES);
    }

    /** Returns the root of the mean square of the PNOs of a pair. */
    double rmsPnos() {
        return Math.sqrt(squareSum / iteratedPairs);
    }

    /** Returns the mean number of parts of an orbital. */
    double parts() {
        return 1 + 3 * quaternionShare;
    }

    /** Returns the mean number of blocks of a pair. */
    double blocks() {
        return complete ? parts() * parts() : 1 + 4 * quaternionShare;
    }

    private double valenceVirtuals(Basis basis) {
        int functions = basis.shells().stream()
                .filter(shell -> shell.leastExponent() < TIGHT)
                .mapToInt(Shell::size)
                .sum();
        return Math.max(d.occupied(), functions - d.occupied());
    }

    /** Returns the decades by which a threshold lies below a usual one; a threshold of 0 lies endlessly below. */
    private static double decades(double usual, double threshold) {
        return Math.clamp(Math.log10(usual / threshold), -2, 50);
    }
}
