package org.relmp2.integrals.fitting;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.relmp2.api.Context;
import org.relmp2.api.Monitor;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.options.Option;
import org.relmp2.api.options.OptionType;
import org.relmp2.api.options.Options;
import org.relmp2.api.spi.Cost;
import org.relmp2.api.spi.FockBuilder;
import org.relmp2.api.spi.ThreeIndexIntegrals;

/** Coulomb and exchange builds from three-index integrals, for any metric of the fit. */
public final class FittedFock {
    /** How a Fock matrix is built. */
    enum Method {
        /** From stored integrals, with no approximation beyond the fit. */
        DENSE,
        /** From stored integrals, with the exchange of each local orbital confined to the functions that it reaches. */
        LOCAL,
        /** As {@link #LOCAL}, from recomputed integrals and with the exchange fitted within domains. */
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

    /** Returns the options that a backend with these builds must list. */
    public static List<Option<?>> options() {
        return List.of(METHOD, THRESHOLD);
    }

    /** Prepares the builds of a system, with a model if it is large, in the metric erfc(ω r)/r; ω = 0 is Coulomb's. */
    public static FockBuilder open(MolecularSystem system, double omega, Context context) {
        FittedIntegrals integrals = FittedIntegrals.forScf(system, omega, context);
        FockPlan plan = FockPlan.of(system, integrals.form(), FockPlan.partCount(context), context);
        report(plan, context.monitor());
        Optional<FockBuilder> model =
                plan.model().map(m -> open(m, integrals.inCoulombMetricOf(m.fitting()), system.basis()));
        try {
            FockBuilder full = open(plan.full(), integrals, system.basis());
            return model.isPresent() ? new ModelledFock(full, model.get()) : full;
        } catch (RuntimeException e) {
            model.ifPresent(FockBuilder::close);
            throw e;
        }
    }

    /** Estimates one step and its share of the preparation in the Coulomb metric, for a density of 1 or 4 parts. */
    public static Cost estimate(MolecularSystem system, int partCount, Context context) {
        return FockPlan.of(system, ThreeIndexIntegrals.Form.COULOMB_FIT, partCount, context)
                .cost();
    }

    private static FockBuilder open(FockPlan.Build build, ThreeIndexIntegrals integrals, Basis orbital) {
        PackedPairs pairs = PackedPairs.from(build.leastBound(), integrals, orbital);
        Partition partition = build.method() == Method.DENSE
                ? Partition.whole(pairs, integrals.groups().count())
                : new LocalPartition(orbital, pairs, build.threshold(), build.context());
        if (build.method() == Method.DIRECT) {
            return new DirectFock(integrals, pairs, partition, build.context());
        }
        try (integrals) {
            return new StoredFock(integrals, pairs, partition, build.context());
        }
    }

    private static void report(FockPlan plan, Monitor monitor) {
        if (plan.full().method() != Method.DENSE) {
            monitor.info(String.format(
                    Locale.ROOT,
                    "SCF exchange: over local orbitals down to %.0e, from %s integrals",
                    plan.full().threshold(),
                    plan.full().method() == Method.DIRECT ? "recomputed, locally fitted" : "stored"));
        }
        plan.model()
                .ifPresent(model -> monitor.info("SCF model: " + model.fitting().size()
                        + " fitting functions follow the density between full builds"));
    }
}
