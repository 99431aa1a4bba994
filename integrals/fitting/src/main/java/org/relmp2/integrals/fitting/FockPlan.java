package org.relmp2.integrals.fitting;

import java.util.Optional;
import org.relmp2.api.Context;
import org.relmp2.api.Service;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.options.Options;
import org.relmp2.api.options.Pinned;
import org.relmp2.api.spi.Cost;
import org.relmp2.api.spi.MemoryNeed;
import org.relmp2.api.spi.ThreeIndexIntegrals.Form;

/**
 * How the Fock matrices of an SCF are built.
 *
 * @param threshold that of the local exchange
 * @param layout that of builds over local orbitals; dense builds have none
 * @param cost that of all builds, over the dozen of a usual SCF
 */
record FockPlan(double threshold, Optional<LocalLayout> layout, Cost cost) {
    /** The dense method is exact, so it is kept unless the other costs less than this share. */
    private static final double WORTHWHILE = 0.8;

    /** Below so many operations in a build, the model's further steps and its compilation cost more than it saves. */
    private static final double LEAST_OPERATIONS = 3e10;

    /** Below so many functions little is local, and the model's 1e-7 of the correlation energy would buy no time. */
    private static final int LEAST_FUNCTIONS = 250;

    private static final double MOST_LOOSENING = 3;

    /** The share of the free disk that rough integrals, or products, may take. */
    static final double DISK_SHARE = 0.8;

    /** Plans the SCF of a system, for a density of 1 or 4 parts. */
    static FockPlan of(MolecularSystem system, Form form, int partCount, Context context) {
        Basis fitting = FittedIntegrals.required(system.jkBasis(), "--jk-basis");
        double threshold = threshold(context);
        Optional<FittedFock.Method> asked =
                context.get(FittedFock.METHOD).or(() -> FittedFock.METHOD.parse(context.get(Pinned.FOCK_BUILD)));
        var dense = new FockPlan(
                threshold, Optional.empty(), DenseCost.of(system, fitting.size(), form, partCount, context));
        boolean denseFits = context.hasRoomFor(MemoryNeed.of(dense.cost));
        boolean small =
                dense.cost.operations() < LEAST_OPERATIONS || system.basis().size() < LEAST_FUNCTIONS;
        if (asked.map(FittedFock.Method.DENSE::equals)
                .orElse(small && (denseFits || dense.cost.disk() < context.availableDisk()))) {
            return dense;
        }
        FockPlan local = local(system, form, partCount, context);
        if (asked.isPresent() || !denseFits) {
            return local;
        }
        boolean gains = local.cost.operations() < WORTHWHILE * dense.cost.operations();
        return gains && context.hasRoomFor(MemoryNeed.of(local.cost)) ? local : dense;
    }

    /** Plans builds over local orbitals. */
    static FockPlan local(MolecularSystem system, Form form, int partCount, Context context) {
        Basis fitting = FittedIntegrals.required(system.jkBasis(), "--jk-basis");
        boolean spills = !context.get(FittedFock.METHOD).equals(Optional.of(FittedFock.Method.DIRECT));
        long disk = spills ? (long) (DISK_SHARE * context.availableDisk()) : 0;
        LocalCost costs = new LocalCost(system, fitting, form, partCount, threshold(context), disk, context);
        return new FockPlan(threshold(context), Optional.of(costs.layout()), costs.cost());
    }

    /** Returns the parts of the density under the Hamiltonian of the settings; 4 if that is not known. */
    static int partCount(Context context) {
        boolean real = context.registry().all(Service.HAMILTONIAN).stream()
                .anyMatch(h -> h.name().equalsIgnoreCase(context.get(Options.HAMILTONIAN)) && !h.hasSpinOrbit());
        return real ? 1 : 4;
    }

    /** The default grows with a looser tolerance, to three times itself. */
    private static double threshold(Context context) {
        double threshold = context.get(FittedFock.THRESHOLD);
        double loosening = context.get(Options.TOLERANCE) / Options.TOLERANCE.defaultValue();
        return threshold == FittedFock.THRESHOLD.defaultValue()
                ? threshold * Math.clamp(Math.cbrt(loosening), 1, MOST_LOOSENING)
                : threshold;
    }
}
