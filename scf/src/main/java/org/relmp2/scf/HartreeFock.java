package org.relmp2.scf;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.relmp2.api.BadInputException;
import org.relmp2.api.Citation;
import org.relmp2.api.Context;
import org.relmp2.api.DensityProperties;
import org.relmp2.api.GradientSupport;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.api.options.Option;
import org.relmp2.api.options.OptionType;
import org.relmp2.api.options.Options;
import org.relmp2.api.options.Settings;
import org.relmp2.api.options.SpinState;
import org.relmp2.api.spi.Density;
import org.relmp2.api.spi.EnergyTerm;
import org.relmp2.api.spi.MemoryNeed;
import org.relmp2.api.spi.Reference;
import org.relmp2.api.spi.ReferenceSolver;
import org.relmp2.api.spi.RelaxationProblem;
import org.relmp2.api.spi.RelaxedDensity;
import org.relmp2.api.spi.ScfEnergy;
import org.relmp2.api.spi.ScfProblem;
import org.relmp2.quaternion.QAlgebra;

/** Restricted and unrestricted Hartree-Fock, with and without spin-orbit coupling. */
@Component(service = ReferenceSolver.class)
@ServiceProvider(value = ReferenceSolver.class, resolution = Resolution.OPTIONAL)
public final class HartreeFock implements ReferenceSolver {
    static final Option<Integer> MAX_ITERATIONS = new Option<>(
            "hartree-fock.max-iterations",
            OptionType.integer(1, 100_000),
            200,
            "The most SCF steps before the run is given up.");
    static final Option<Double> GRADIENT = new Option<>(
            "hartree-fock.gradient",
            OptionType.real(1e-11, 1e-2),
            2e-7,
            "The orbital gradient at which the SCF stops, as the root mean square over occupied orbitals.");
    static final Option<Double> LINEAR_DEPENDENCE = new Option<>(
            "hartree-fock.linear-dependence",
            OptionType.real(1e-12, 1e-2),
            1e-6,
            "Eigenvectors of the overlap matrix below this value are dropped.");
    static final Option<Integer> DIIS_SIZE = new Option<>(
            "hartree-fock.diis-size",
            OptionType.integer(1, 100),
            12,
            "The most earlier steps that DIIS mixes in; fewer if memory is short.");
    static final Option<Boolean> MINIMISE = new Option<>(
            "hartree-fock.minimise",
            OptionType.flag(),
            false,
            "Minimises the energy by Newton steps from the start, and not only once DIIS fails.");

    /** Makes the provider. */
    public HartreeFock() {}

    @Override
    public String name() {
        return "hartree-fock";
    }

    @Override
    public String description() {
        return "Restricted or unrestricted Hartree-Fock from atomic densities, by DIIS or Newton steps";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(MAX_ITERATIONS, GRADIENT, LINEAR_DEPENDENCE, DIIS_SIZE, MINIMISE, Options.SPINS);
    }

    @Override
    public List<Citation> citations() {
        return List.of(new Citation(
                "P. Pulay",
                "Improved SCF convergence acceleration",
                "J. Comput. Chem. 3, 556 (1982)",
                Optional.of("https://doi.org/10.1002/jcc.540030413")));
    }

    @Override
    public boolean supportsTerms() {
        return true;
    }

    @Override
    public boolean supportsOpenShell() {
        return true;
    }

    @Override
    public GradientSupport gradientSupport() {
        return GradientSupport.ANALYTIC;
    }

    /** A gradient is of first order in the SCF's residual. */
    @Override
    public Settings settingsForGradient(double accuracy) {
        double residual = Math.clamp(accuracy / 5, 1e-9, 1e-4);
        // At about the default it is left alone, so that the checkpoint of an energy serves the gradient.
        return Math.abs(residual / GRADIENT.defaultValue() - 1) < 0.01
                ? Settings.defaults()
                : Settings.defaults().with(GRADIENT, residual);
    }

    @Override
    public DensityProperties relax(RelaxationProblem problem, Context context) {
        RelaxedDensity density = new OrbitalRelaxation(problem, context).density();
        return DensityAnalysis.of(problem.reference(), density, context);
    }

    /** Two spins hold twice what paired orbitals do, as do complex spinors. */
    @Override
    public MemoryNeed memoryNeed(MolecularSystem system, int partCount, Context context) {
        boolean open = system.electrons() % 2 != 0
                || context.get(Options.MULTIPLICITY).orElse(1) > 1
                || !context.get(Options.SPINS).isEmpty()
                || context.get(Options.DETERMINANT) == Options.DeterminantKind.UNRESTRICTED;
        return ReferenceSolver.super.memoryNeed(system, open ? 2 * partCount : partCount, context);
    }

    @Override
    public Reference solve(ScfProblem problem, Context context) {
        try (ScfEnergy energy = ScfEnergy.open(problem, context)) {
            return solve(problem, energy, context);
        }
    }

    private static Reference solve(ScfProblem problem, ScfEnergy energy, Context context) {
        MolecularSystem system = problem.system();
        Matrix overlap = problem.hamiltonian().overlap(system, context);
        OrthonormalBasis independent = OrthonormalBasis.of(overlap, context);
        SpinState spin = SpinState.of(system.electrons(), context.settings());
        checkElectrons(spin, independent.size());
        reportDropped(overlap.rows(), independent.size(), context);

        OrthonormalBasis basis =
                independent.confiningSteepFunctions(energy.oneElectronOperator().part(0));
        if (system.electrons() == 0) {
            return bareNuclei(system, energy, overlap, basis, context);
        }
        QMatrix core = basis.project(energy.oneElectronOperator());
        energy.parts().getFirst().term().close();
        Pairing pairing = spin.unrestricted() ? Pairing.unrestricted(core.partCount()) : Pairing.PAIRED;
        Starts starts = new Starts(problem, overlap, context);
        FockOperator operator = new FockOperator(problem, energy, core, pairing, overlap, basis, context);
        ValenceOrbitals valence = new ValenceOrbitals(system, overlap, basis, context);
        StateSearch.State state = new StateSearch(problem, operator, valence, context).from(starts);
        return new Reference(system, overlap, state.solution().orbitals().expand(basis), state.energy(), state.steps());
    }

    private static Reference bareNuclei(
            MolecularSystem system, ScfEnergy energy, Matrix overlap, OrthonormalBasis basis, Context context) {
        QAlgebra algebra = new QAlgebra(context.algebra());
        Density empty = algebra.density(Pairing.PAIRED, SpinBlocks.of(QMatrix.zeros(1, overlap.rows(), 0)));
        EnergyTerm.Value value = energy.parts().getFirst().term().evaluate(empty, 0);
        for (EnergyTerm term : energy.added()) {
            value = value.plus(term.evaluate(empty, 0));
        }
        Eigensystem levels = algebra.eigen(basis.project(value.potential().get(0)));
        return new Reference(system, overlap, basis.expand(levels), value.energy(), List.of());
    }

    private static void checkElectrons(SpinState spin, int orbitals) {
        if (spin.electrons() < 0 || spin.alpha() > orbitals) {
            throw new BadInputException(
                    "The basis has room for " + orbitals + " electrons of one spin, and the molecule" + " has "
                            + spin.alpha() + ". Check --charge and --multiplicity, or choose a larger basis.");
        }
    }

    private static void reportDropped(int functions, int kept, Context context) {
        if (kept < functions) {
            context.monitor()
                    .info(String.format(
                            Locale.ROOT,
                            "Linear dependence: dropped %d of %d functions, with overlap eigenvalues below %.0e.",
                            functions - kept,
                            functions,
                            context.get(LINEAR_DEPENDENCE)));
        }
    }
}
