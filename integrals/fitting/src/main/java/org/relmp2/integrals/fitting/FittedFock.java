package org.relmp2.integrals.fitting;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.relmp2.api.Context;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.options.ByteSize;
import org.relmp2.api.options.Option;
import org.relmp2.api.options.OptionType;
import org.relmp2.api.options.Options;
import org.relmp2.api.spi.Cost;
import org.relmp2.api.spi.FockBuilder;
import org.relmp2.api.spi.FockTeam;
import org.relmp2.api.spi.FockWorker;
import org.relmp2.api.spi.MemoryNeed;
import org.relmp2.api.spi.ThreeIndexIntegrals.Form;

/** Coulomb and exchange builds from three-index integrals, for any metric of the fit. */
public final class FittedFock {
    /** How a Fock matrix is built. */
    enum Method {
        /** From stored, fitted integrals, with no approximation beyond the fit. */
        DENSE,
        /** Over local orbitals and with a model, whose integrals lie in memory and then in the scratch folder. */
        LOCAL,
        /** As {@link #LOCAL}, but what does not fit in memory is computed again. */
        DIRECT
    }

    static final Option<Optional<Method>> METHOD = new Option<>(
            "ri.fock",
            OptionType.choice(Method.class).or(Options.AUTO),
            Optional.empty(),
            "How the SCF builds its matrices: with all or with local orbitals from stored integrals, or directly.");

    static final Option<Double> THRESHOLD = new Option<>(
            "ri.exchange-threshold",
            OptionType.real(0, 1e-3),
            3e-5,
            "The least product of a function and a local orbital that a local or direct SCF keeps.");

    private FittedFock() {}

    /** Prepares the builds of a system, with a model if it is large, in the metric erfc(ω r)/r; ω = 0 is Coulomb's. */
    public static FockBuilder open(MolecularSystem system, double omega, Context context) {
        return open(system, omega, Optional::empty, context);
    }

    /** Prepares shares of the passes that the builds over local orbitals make. */
    public static FockWorker worker(MolecularSystem system, double omega, Context context) {
        FockPlan plan = FockPlan.local(system, form(omega), FockPlan.partCount(context), context);
        context.requireMemory(plan.cost().leastMemory(), "A worker's share of the Fock build");
        return new PassWorker(
                LocalSetting.of(system, omega, plan.threshold(), context),
                plan.layout().orElseThrow(),
                context);
    }

    private static StoredFock dense(MolecularSystem system, double omega, Context context) {
        return new StoredFock(FittedIntegrals.forScf(system, omega, context), system.basis(), context);
    }

    private static Optional<StoredFock> denseIfItFits(MolecularSystem system, double omega, Context context) {
        int fitting = system.jkBasis().orElseThrow().size();
        Cost cost = DenseCost.of(system, fitting, form(omega), FockPlan.partCount(context), context);
        return context.hasRoomFor(MemoryNeed.of(cost)) ? Optional.of(dense(system, omega, context)) : Optional.empty();
    }

    static Form form(double omega) {
        return omega == 0 ? Form.COULOMB_FIT : Form.GENERAL_FIT;
    }

    /** Prepares builds. If they are over local orbitals, and there is a team, that makes their passes. */
    static FockBuilder open(
            MolecularSystem system, double omega, Supplier<Optional<FockTeam>> elsewhere, Context context) {
        FockPlan plan = FockPlan.of(system, form(omega), FockPlan.partCount(context), context);
        if (plan.layout().isEmpty()) {
            return dense(system, omega, context);
        }
        context.requireMemory(plan.cost().leastMemory(), "The fitted Fock build");
        context.monitor()
                .info(String.format(
                        Locale.ROOT,
                        "SCF exchange: over local orbitals down to %.0e, with approximate builds between full ones",
                        plan.threshold()));
        LocalSetting setting = LocalSetting.of(system, omega, plan.threshold(), context);
        if (plan.layout().orElseThrow().spillsMetric()) {
            setting.wholeMetric().spill();
        }
        FockTeam team = elsewhere
                .get()
                .orElseGet(() -> new PassWorker(setting, plan.layout().orElseThrow(), context).alone());
        return new LocalFock(
                new LocalPasses(setting, team, context), () -> denseIfItFits(system, omega, context), context);
    }

    /** Estimates one step and its share of the preparation, for a density of 1 or 4 parts. */
    public static Cost estimate(MolecularSystem system, double omega, int partCount, Context context) {
        return FockPlan.of(system, form(omega), partCount, context).cost();
    }

    /** Tells the user what becomes of integrals that do not fit in memory, if there are any. */
    static void reportOverflow(long bytes, String fate, Context context) {
        if (bytes > 0) {
            context.monitor()
                    .info(ByteSize.format(bytes) + " of the SCF's fitted integrals do not fit in memory and " + fate
                            + ".");
        }
    }
}
