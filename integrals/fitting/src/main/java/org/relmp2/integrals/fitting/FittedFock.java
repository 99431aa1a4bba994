package org.relmp2.integrals.fitting;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.relmp2.api.Context;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Blocking;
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

    /** Prepares builds in an orbital basis. The builder takes the integrals over, and closes them. */
    public static FockBuilder open(ThreeIndexIntegrals integrals, Basis orbital, Context context) {
        Method method = new FockCosts(orbital, integrals.groups(), integrals.form(), context).choose();
        PackedPairs pairs = PackedPairs.significant(integrals, orbital);
        Partition partition = method == Method.DENSE
                ? Partition.whole(pairs, integrals.groups().count())
                : localPartition(method, orbital, pairs, context);
        if (method == Method.DIRECT) {
            return new DirectFock(integrals, pairs, partition, context);
        }
        try (integrals) {
            return new StoredFock(integrals, pairs, partition, context);
        }
    }

    /** Estimates one build and its share of the preparation in the Coulomb metric, for a density of 1 or 4 parts. */
    public static Cost estimate(MolecularSystem system, int partCount, Context context) {
        Blocking fitting = system.jkBasis().orElseThrow().functionsByAtom();
        FockCosts costs = new FockCosts(system.basis(), fitting, ThreeIndexIntegrals.Form.COULOMB_FIT, context);
        return costs.of(costs.choose(), system.electrons() / 2.0, partCount);
    }

    private static Partition localPartition(Method method, Basis orbital, PackedPairs pairs, Context context) {
        double threshold = context.get(THRESHOLD);
        context.monitor()
                .info(String.format(
                        Locale.ROOT,
                        "SCF exchange: over local orbitals down to %.0e, from %s integrals",
                        threshold,
                        method == Method.DIRECT ? "recomputed, locally fitted" : "stored"));
        return new LocalPartition(orbital, pairs, threshold, context);
    }
}
