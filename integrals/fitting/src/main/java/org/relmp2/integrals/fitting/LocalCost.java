package org.relmp2.integrals.fitting;

import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.chem.Position;
import org.relmp2.api.spi.Cost;
import org.relmp2.api.spi.ThreeIndexIntegrals.Form;
import org.relmp2.integrals.threeindex.Bytes;
import org.relmp2.integrals.threeindex.FitMetric;
import org.relmp2.integrals.threeindex.MixedMatrix;

/** What builds over local orbitals cost. Domains are foretold as balls around the atoms, as they are in an insulator. */
final class LocalCost {
    /** The radius of a fit, in bohr: so much, and so much more for each factor of ten in its cutoff. */
    private static final double FIT_RADIUS = -1.5;

    private static final double FIT_PER_DIGIT = 4.8;

    /** The same for the reach. */
    private static final double REACH_RADIUS = 4;

    private static final double REACH_PER_DIGIT = 4;

    /** The memory of the products allows for radii so much larger, as shared domains and a large basis make them. */
    private static final double WIDENING = 1.35;

    /** How far from a site its integrals reach, in bohr: those that are no multipoles, those of the model, and those of a full build. */
    private static final double NEAR_RADIUS = 24;

    private static final double MODEL_RADIUS = 55;
    private static final double EXACT_RADIUS = 60;

    /** The share of its time in double precision that a product takes in single, with the copies around it. */
    private static final double SINGLE = 0.65;

    /** The operations that take as long as a kept rough integral, a screened exact one, and a pass for J and for K. */
    private static final double ROUGH_INTEGRAL = 800;

    private static final double EXACT_INTEGRAL = 550;
    private static final double COULOMB_PASS = 18;
    private static final double EXCHANGE_PASS = 110;

    /** The exact integrals that take as long as writing one byte and reading it back. */
    private static final double SPILLED_BYTE = 0.7;

    /** The columns of a spinor that matter on average, and their products with each other. */
    private static final double SPINOR_COLUMNS = 2.8;

    private static final double SPINOR_TERMS = 5;

    /** The model's builds at the default threshold, with those of the stability test, and those that each factor of ten in it saves. */
    private static final double STEPS = 20;

    private static final double STEPS_PER_DIGIT = 5;

    /** The square matrices that it holds itself: once, and for each part. */
    private static final int OWN_SQUARES = 6;

    private static final int OWN_SQUARES_PER_PART = 2;

    /** Those for each part that an SCF holds beside it: when it opens the builder, at least, and with a long history. */
    private static final int SCF_SQUARES_AT_FIRST = 4;

    private static final int LEAST_SCF_SQUARES = 12;
    private static final int MOST_SCF_SQUARES = 28;

    /** The share of the memory up to which that history goes before the integrals. */
    private static final double HISTORY_SHARE = 0.15;

    private static final long MOST_SLAB_BYTES = 512 << 20;

    /** The means over the orbitals of what each reaches: fitting functions P, and functions μ. */
    private record Domains(double fit, double squaredFit, double largestFit, double reach) {}

    private final MolecularSystem system;
    private final Basis fitting;
    private final Form form;
    private final int partCount;
    private final double threshold;
    private final PairCounts pairs;
    private final Domains model;
    private final Domains full;
    private final Domains widened;
    private final LocalLayout layout;
    private final long fixedBytes;
    private final long leastBytes;

    /** The bytes of the rough integrals that are to be kept. */
    private final long rough;

    /** Plans within the memory of a context, and so many bytes of disk. */
    LocalCost(
            MolecularSystem system,
            Basis fitting,
            Form form,
            int partCount,
            double threshold,
            long disk,
            Context context) {
        this.system = system;
        this.fitting = fitting;
        this.form = form;
        this.partCount = partCount;
        this.threshold = threshold;
        pairs = PairCounts.of(system.basis(), context);
        model = domains(ExchangeCutoffs.MODEL_CHANGE, 1);
        full = domains(ExchangeCutoffs.full(threshold, 1, partCount, false), 1);
        widened = domains(ExchangeCutoffs.full(threshold, 1, partCount, false), WIDENING);
        long square = Bytes.of(system.basis().size(), system.basis().size());
        rough = roughBytes(share(NEAR_RADIUS));
        long widest = (long) full.largestFit;
        long others = FitMetric.bytes(form, widest)
                + FitInverse.bytes(widest)
                + (OWN_SQUARES + OWN_SQUARES_PER_PART * partCount) * square
                + context.workers().threads() * (spinorBytes() + Bytes.of(widest, FitInverse.STRIP));
        long available = context.availableMemory();
        long scf = Math.clamp(
                (long) (HISTORY_SHARE * available),
                square * LEAST_SCF_SQUARES * partCount,
                square * MOST_SCF_SQUARES * partCount);
        long metric = FitMetric.packedBytes(form, fitting.size());
        long panel = Bytes.of(fitting.size(), FitMetric.PANEL);
        boolean maySpill = metric > 2 * panel && metric < disk;
        boolean spills = maySpill && 2 * metric > available - others - scf - leastShared();
        fixedBytes = others + (spills ? panel : metric);
        // A metric that goes to disk is factorised before the SCF has most of its matrices.
        long factorising = metric + square * (3 - (LEAST_SCF_SQUARES - SCF_SQUARES_AT_FIRST) * partCount);
        leastBytes = Math.max(others + (maySpill ? panel : metric) + leastShared(), factorising);
        layout = divide(available - fixedBytes - scf, spills ? disk - metric : disk, spills);
    }

    LocalLayout layout() {
        return layout;
    }

    /** Tells whether writing and reading so many bytes of products takes less than computing so many integrals again. */
    static boolean spillingPays(double integrals, long bytes) {
        return integrals > SPILLED_BYTE * bytes;
    }

    /** Returns the cost of all builds, over the dozen of a usual SCF. */
    Cost cost() {
        long kept = Math.min(rough, layout.memory());
        // Whole sites are kept, so the last that does not fit in memory goes to disk as well.
        long spilled = kept == rough
                ? 0
                : Math.min(
                        layout.disk(), Math.min(rough, rough - kept + rough * SlabFiller.BATCH / 2 / fitting.size()));
        double integrals = (double) rough / Float.BYTES;
        double recomputed = Math.max(0, rough - kept - spilled) / (double) Float.BYTES;
        double pass = DenseCost.DISK_BYTE * spilled + ROUGH_INTEGRAL * recomputed + COULOMB_PASS * integrals;
        double reached = Math.min(1, 1.5 * model.reach / system.basis().size());
        double step = 2 * pass
                + EXCHANGE_PASS * pairs.rough() * fitting.size() * Math.min(share(MODEL_RADIUS), reached)
                + SINGLE * exchange(model, 1.8, (double) pairs.rough());
        double loosening = Math.log10(Math.max(1, threshold / FittedFock.THRESHOLD.defaultValue()));
        double steps = STEPS - STEPS_PER_DIGIT * loosening + (loosening > 0.5 ? 0 : 2);
        double passes = Math.ceil((double) productBytes() / layout.products());
        double exact = (double) pairs.exact() * fitting.size() * share(EXACT_RADIUS);
        double repeated = 0.6 * (passes - 1) * share(EXACT_RADIUS) * exact;
        boolean spillsProducts = spillingPays(repeated, productBytes()) && productBytes() < layout.disk() - spilled;
        double whole = EXACT_INTEGRAL * (exact + (spillsProducts ? SPILLED_BYTE * productBytes() : repeated))
                + 2 * pass
                + exchange(full, 1, (pairs.rough() + pairs.exact()) / 2.0);
        double factors = Math.pow(fitting.size(), 3) / 3
                + Math.pow(full.fit, 3) * fitting.size() / full.fit
                + orbitals() * model.squaredFit * (model.fit + DenseCost.INTEGRAL);
        double operations = 1.5 * ROUGH_INTEGRAL * integrals + steps * step + whole + factors;
        long held = layout.slabs()
                + Math.min(layout.products(), Math.max(spinorBytes(), productBytes()))
                + layout.factors()
                + kept;
        long metric = layout.spillsMetric() ? FitMetric.packedBytes(form, fitting.size()) : 0;
        return new Cost(
                operations / DenseCost.BUILDS,
                leastBytes,
                Math.max(leastBytes, fixedBytes + held),
                spilled + metric + (spillsProducts ? productBytes() : 0));
    }

    /** The shares are limits, of which a build takes what it needs. A full build may have half, as each further pass computes integrals again. */
    private LocalLayout divide(long available, long disk, boolean spillsMetric) {
        long room = Math.max(leastShared(), available * 19 / 20);
        long slabs = Math.clamp(room / 10, leastSlabs(), Math.max(leastSlabs(), wantedSlabs()));
        long factors = Math.min(room / 20, (long) (1.5 * orbitals() * Float.BYTES * model.squaredFit));
        long left = Math.max(0, room - slabs - factors);
        long products = Math.max(spinorBytes(), Math.max(Math.min(productBytes(), left / 2), left - rough * 5 / 4));
        long memory = Math.max(0, left - products);
        return new LocalLayout(slabs, products, factors, memory, disk, spillsMetric);
    }

    /** Returns the bytes of a share of the rough integrals, and of the moments. */
    private long roughBytes(double share) {
        return MixedMatrix.bytes(
                (long) (share * fitting.size()) + (share < 1 ? FarField.MOMENTS : 0), pairs.rough() + 1, true);
    }

    /** Returns the share of the pairs that lie within so many bohr of a fitting function. */
    private double share(double radius) {
        Basis basis = system.basis();
        return IntStream.range(0, fitting.centres().size())
                        .mapToDouble(atom -> fitting.functionsByAtom().size(atom)
                                * functionsWithin(radius, fitting.centres().get(atom), basis))
                        .sum()
                / fitting.size()
                / basis.size();
    }

    private long leastShared() {
        return leastSlabs() + spinorBytes();
    }

    private long leastSlabs() {
        return Math.min(wantedSlabs(), MOST_SLAB_BYTES / 32);
    }

    private long wantedSlabs() {
        long needed = Bytes.of(Math.min(fitting.size(), SlabFiller.BATCH), pairs.exact());
        return Math.min(needed, Math.max(MOST_SLAB_BYTES, needed / 16));
    }

    /** The products of the widest orbital. */
    private long spinorBytes() {
        return (long) (partCount
                * 1.2
                * Float.BYTES
                * full.largestFit
                * Math.min(system.basis().size(), 2 * full.reach));
    }

    /** Some products are in double precision, and a further pass for the last few would cost much. */
    private long productBytes() {
        return (long) (1.35 * Float.BYTES * orbitals() * columns() * widened.fit * widened.reach);
    }

    /** The half transformation, the fit and the products of all orbitals, with so many factors each. */
    private double exchange(Domains domains, double factors, double allPairs) {
        double partners = 2 * allPairs / system.basis().size();
        double column = domains.reach
                * (2 * partners * domains.fit + (form == Form.GENERAL_FIT ? 2 : 1) * SINGLE * domains.squaredFit);
        double terms = (partCount == 1 ? 1 : SPINOR_TERMS) * SINGLE * domains.fit * domains.reach * domains.reach;
        return DenseCost.NARROW * orbitals() * factors * (columns() * column + terms);
    }

    private double columns() {
        return partCount == 1 ? 1 : SPINOR_COLUMNS;
    }

    private double orbitals() {
        return Math.max(1, system.electrons() / 2.0);
    }

    private Domains domains(ExchangeCutoffs cutoffs, double scale) {
        Basis basis = system.basis();
        double fitRadius = scale * (FIT_RADIUS - FIT_PER_DIGIT * Math.log10(cutoffs.site()));
        double reachRadius = scale * (REACH_RADIUS - REACH_PER_DIGIT * Math.log10(cutoffs.reach()));
        double[] sums = new double[3];
        double largest = 1;
        double electrons = 1e-9;
        for (int atom = 0; atom < basis.centres().size(); atom++) {
            Position centre = basis.centres().get(atom);
            double fit = functionsWithin(fitRadius, centre, fitting);
            int weight = system.nuclearCharge(atom);
            sums[0] += weight * fit;
            sums[1] += weight * fit * fit;
            sums[2] += weight * functionsWithin(reachRadius, centre, basis);
            electrons += weight;
            largest = Math.max(largest, functionsWithin(1.5 * fitRadius, centre, fitting));
        }
        return new Domains(Math.max(1, sums[0] / electrons), sums[1] / electrons, largest, sums[2] / electrons);
    }

    private static double functionsWithin(double radius, Position centre, Basis basis) {
        return IntStream.range(0, basis.centres().size())
                .filter(atom -> basis.centres().get(atom).distance(centre) <= radius)
                .map(basis.functionsByAtom()::size)
                .sum();
    }
}
