package org.relmp2.orchestrator;

import java.util.OptionalLong;
import org.relmp2.api.CalculationException;
import org.relmp2.api.Context;
import org.relmp2.api.Service;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.options.ByteSize;
import org.relmp2.api.options.Option;
import org.relmp2.api.options.Options;
import org.relmp2.api.spi.Cost;
import org.relmp2.api.spi.MemoryNeed;
import org.relmp2.api.spi.Mp2Algorithm;
import org.relmp2.api.spi.Mp2Size;
import org.relmp2.api.spi.Recipe;
import org.relmp2.api.spi.TermProvider;

/**
 * What the steps of a calculation hold, one after the other. Each is the sum of what its providers state.
 *
 * @param operator the Hamiltonian, while it makes the one-electron operator
 * @param scf the solver and the Fock builder
 * @param mp2 the reference, the active orbitals, the three-index integrals and the algorithm
 */
record MemoryPlan(MemoryNeed operator, MemoryNeed scf, MemoryNeed mp2) {
    /** Up to here the whole plan is quick, and it names a cap that is enough for every step. */
    private static final int MOST_ATOMS_PLANNED_IN_VAIN = 1000;

    static MemoryPlan of(Mp2Size size, Cost fockBuild, Cost mp2, Context context) {
        return new MemoryPlan(
                context.provider(Service.HAMILTONIAN).memoryNeed(size.system(), context),
                TermProvider.applying(context).stream()
                        .map(term -> term.memoryNeed(
                                size.system(), Recipe.of(context).forTerms(context)))
                        .reduce(
                                solverNeed(size.system(), size.partCount(), context)
                                        .plus(MemoryNeed.of(fockBuild).then(fockGradient(size, context))),
                                MemoryNeed::plus),
                mp2.operations() == 0
                        ? MemoryNeed.NONE
                        : Recipe.of(context).hasSecondOrder()
                                ? mp2Need(context.provider(Service.ALGORITHM), mp2, size, context)
                                : correlationNeed(mp2, size, context));
    }

    /** Refuses a hopeless calculation from the size of its basis, before anything that takes time for each pair. */
    static void requireRoomForOrbitals(MolecularSystem system, Context context) {
        int largest = context.algebra().largestEigenproblem();
        if (system.basis().size() > largest) {
            throw new CalculationException("The basis has " + system.basis().size() + " functions, and the algebra '"
                    + context.get(Options.ALGEBRA) + "' solves eigenproblems up to order " + largest
                    + ", whatever the memory. Use a smaller basis or molecule.");
        }
        if (system.molecule().atoms().size() <= MOST_ATOMS_PLANNED_IN_VAIN) {
            return;
        }
        context.require(
                solverNeed(system, 1, context),
                "Before any integrals, an SCF of " + system.basis().size() + " functions");
    }

    /** Returns the context in which an algorithm estimates its cost: without what else the MP2 step holds. */
    static Context leftForAlgorithm(Mp2Size size, Context context) {
        return context.reserving(orbitals(size).plus(integrals(size, context)).wanted());
    }

    /** Tells whether the MP2 step fits with an algorithm. */
    static boolean fits(Mp2Algorithm algorithm, Cost cost, Mp2Size size, Context context) {
        MemoryNeed need = mp2Need(algorithm, cost, size, context);
        return context.hasRoomFor(inThisProcess(need, algorithm, size, context)) && workerShortage(need, context) <= 0;
    }

    /** Stops a calculation that cannot fit, and says what would let every step run. */
    void require(Mp2Size size, Context context) {
        MemoryNeed mp2Here =
                mp2.equals(MemoryNeed.NONE) || Recipe.of(context).step().isPresent()
                        ? mp2
                        : inThisProcess(mp2, context.provider(Service.ALGORITHM), size, context);
        MemoryNeed peak = operator.then(scf).then(mp2Here);
        context.require(
                peak,
                !context.hasRoomFor(mp2Here)
                                && (mp2Here.least() == peak.least() || context.hasRoomFor(operator.then(scf)))
                        ? "The MP2 step"
                        : operator.least() > scf.least() ? "The Hamiltonian" : "The SCF");
        if (workerShortage(mp2, context) > 0) {
            throw new CalculationException("The MP2 step needs " + ByteSize.format(workerShortage(mp2, context))
                    + " more memory in each worker of the runner '" + context.get(Options.RUNNER)
                    + "'. Its options are "
                    + context.provider(Service.RUNNER).options().stream()
                            .map(Option::name)
                            .toList() + ".");
        }
    }

    MemoryNeed peak() {
        return operator.then(scf).then(mp2);
    }

    /** It follows the builds, and its densities take the place of the solver's history. */
    private static MemoryNeed fockGradient(Mp2Size size, Context context) {
        return context.get(Options.DRIVER) == Options.Driver.GRADIENT
                ? context.provider(Service.INTEGRALS, context.get(Options.SCF_INTEGRALS))
                        .fockGradientNeed(size.system(), context)
                : MemoryNeed.NONE;
    }

    private static MemoryNeed solverNeed(MolecularSystem system, int partCount, Context context) {
        return context.provider(Service.REFERENCE).memoryNeed(system, partCount, context);
    }

    private static MemoryNeed mp2Need(Mp2Algorithm algorithm, Cost cost, Mp2Size size, Context context) {
        return correlationNeed(cost, size, context).plus(MemoryNeed.onHeap(algorithm.heapBytes(size, context)));
    }

    private static MemoryNeed correlationNeed(Cost cost, Mp2Size size, Context context) {
        return orbitals(size)
                .plus(integrals(size, context.reserving(orbitals(size).least() + cost.leastMemory())))
                .plus(MemoryNeed.of(cost));
    }

    private static MemoryNeed integrals(Mp2Size size, Context context) {
        return context.provider(Service.INTEGRALS).threeIndexNeed(size.system(), context);
    }

    /** The overlap matrix and its root, the orbitals, and the copy of the active ones. */
    private static MemoryNeed orbitals(Mp2Size size) {
        int matrices = 2 + 2 * size.partCount();
        return MemoryNeed.ofSquares(size.system().basis().size(), matrices, matrices);
    }

    /** Of tasks that run in other processes, only the results come here, and what the algorithm makes of them. */
    private static MemoryNeed inThisProcess(MemoryNeed mp2, Mp2Algorithm algorithm, Mp2Size size, Context context) {
        return workerMemory(context).isEmpty()
                ? mp2
                : orbitals(size)
                        .plus(MemoryNeed.of(algorithm.driverBytes(size, context)))
                        .plus(MemoryNeed.onHeap(mp2.heap()));
    }

    private static long workerShortage(MemoryNeed mp2, Context context) {
        return mp2.least() == 0 ? 0 : mp2.least() - workerMemory(context).orElse(Long.MAX_VALUE);
    }

    private static OptionalLong workerMemory(Context context) {
        return context.provider(Service.RUNNER).workerMemory(context);
    }
}
