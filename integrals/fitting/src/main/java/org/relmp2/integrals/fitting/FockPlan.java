package org.relmp2.integrals.fitting;

import java.util.Optional;
import java.util.function.Function;
import org.relmp2.api.Context;
import org.relmp2.api.Service;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.options.Options;
import org.relmp2.api.spi.Cost;
import org.relmp2.api.spi.ThreeIndexIntegrals.Form;
import org.relmp2.integrals.fitting.FittedFock.Method;

/** Whether an SCF gains from a model, and how each of its builders works. */
record FockPlan(Build full, Optional<Build> model) {
    /** The builds of a usual SCF, and those of each kind when a model takes most of its steps. */
    private static final double BUILDS = 12;

    private static final double FULL_BUILDS = 4;
    private static final double MODEL_BUILDS = 16;

    /** Below so many operations in a build, the further steps cost more than a model saves. */
    private static final double LEAST_OPERATIONS = 1e10;

    /** The estimates leave out the dense algebra of the further steps, so a model must promise this share of the cost. */
    private static final double WORTHWHILE = 0.8;

    /** The least Schwarz bound of a model's pairs, and its exchange threshold over that of the full builds. */
    private static final double MODEL_PAIRS = 1e-6;

    private static final double MODEL_LOOSENING = 10;

    /** The model is used most, so it has all the memory but this multiple of the least that full builds need. */
    private static final double FULL_MEMORY = 1.5;

    /**
     * One builder.
     *
     * @param leastBound the Schwarz bound below which it leaves a pair of shells out
     * @param threshold that of its local exchange
     * @param context its settings, with its share of the memory
     */
    record Build(Basis fitting, Method method, double leastBound, double threshold, Cost cost, Context context) {}

    /** Plans the SCF of a system, with the cost for a density of 1 or 4 parts. */
    static FockPlan of(MolecularSystem system, Form form, int partCount, Context context) {
        Basis fitting = FittedIntegrals.required(system.jkBasis(), "--jk-basis");
        double threshold = context.get(FittedFock.THRESHOLD);
        double orbitals = system.electrons() / 2.0;
        Function<Double, Build> full = builds -> {
            var use = new FockCosts.Use(PackedPairs.NEGLIGIBLE, 1, builds);
            FockCosts costs = new FockCosts(system.basis(), fitting.functionsByAtom(), form, use, context);
            Method method = context.get(FittedFock.METHOD).orElseGet(costs::cheapest);
            return new Build(
                    fitting, method, use.leastBound(), threshold, costs.of(method, orbitals, partCount), context);
        };
        FockPlan plain = new FockPlan(full.apply(BUILDS), Optional.empty());
        if (plain.cost().operations() < LEAST_OPERATIONS) {
            return plain;
        }
        Build rare = full.apply(FULL_BUILDS);
        long room =
                context.availableMemory() - (long) (FULL_MEMORY * rare.cost().leastMemory());
        if (room <= 0) {
            return plain;
        }
        Build model = model(system, partCount, within(room, context));
        FockPlan modelled = new FockPlan(rare, Optional.of(model));
        boolean gains = modelled.cost().operations() < WORTHWHILE * plain.cost().operations();
        boolean coarser = 2 * model.fitting().size() <= fitting.size();
        return gains && coarser && model.cost().leastMemory() <= room ? modelled : plain;
    }

    /** Returns the parts of the density under the Hamiltonian of the settings; 4 if that is not known. */
    static int partCount(Context context) {
        boolean real = context.registry().all(Service.HAMILTONIAN).stream()
                .anyMatch(h -> h.name().equalsIgnoreCase(context.get(Options.HAMILTONIAN)) && !h.hasSpinOrbit());
        return real ? 1 : 4;
    }

    /** Returns the cost of all builds, over the builds of a usual SCF. */
    Cost cost() {
        Cost own = full.cost();
        return model.map(Build::cost)
                .map(cheap -> {
                    long memory = Math.min(
                            own.memory() + cheap.memory(), full.context().availableMemory());
                    return new Cost(
                            (FULL_BUILDS * own.operations() + MODEL_BUILDS * cheap.operations()) / BUILDS,
                            own.leastMemory() + cheap.leastMemory(),
                            memory,
                            own.disk() + cheap.disk() + own.memory() + cheap.memory() - memory);
                })
                .orElse(own);
    }

    private static Build model(MolecularSystem system, int partCount, Context context) {
        Basis fitting = CoarseFit.of(system);
        var use = new FockCosts.Use(MODEL_PAIRS, MODEL_LOOSENING, MODEL_BUILDS);
        FockCosts costs = new FockCosts(system.basis(), fitting.functionsByAtom(), Form.COULOMB_FIT, use, context);
        Method method = costs.cheapest();
        return new Build(
                fitting,
                method,
                MODEL_PAIRS,
                MODEL_LOOSENING * context.get(FittedFock.THRESHOLD),
                costs.of(method, system.electrons() / 2.0, partCount),
                context);
    }

    private static Context within(long bytes, Context context) {
        long limit = context.memoryLimit() - context.availableMemory() + bytes;
        return context.with(context.settings().with(Options.MEMORY, Optional.of(limit)));
    }
}
