package org.relmp2.scf;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.CalculationException;
import org.relmp2.api.Context;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.api.options.Options;
import org.relmp2.api.options.SpinState;
import org.relmp2.api.spi.Density;
import org.relmp2.api.spi.EnergyTerm;
import org.relmp2.api.spi.ScfEnergy;
import org.relmp2.api.spi.ScfProblem;
import org.relmp2.quaternion.QAlgebra;

/** The Fock matrix F = h + Σ V[D] and the energy E = n Re tr D h + E_nuc + Σ E[D] of the terms, for D = C Cᴴ. */
final class FockOperator {
    private final MolecularSystem system;
    private final ScfEnergy terms;

    /** The one-electron operator in the orthonormal basis, and its blocks. */
    private final QMatrix hamiltonian;

    private final SpinBlocks projectedCore;
    private final OrthonormalBasis basis;
    private final Pairing pairing;
    private final IncrementalFock twoElectron;
    private final AddedTerms added;
    /** The two-electron part of the last estimate, if no model made it. */
    private EnergyTerm.@Nullable Value lastBuilt;

    private final Context context;
    private final QAlgebra algebra;

    FockOperator(
            ScfProblem problem,
            ScfEnergy terms,
            QMatrix hamiltonian,
            Pairing pairing,
            Matrix overlap,
            OrthonormalBasis basis,
            Context context) {
        this(
                problem.system(),
                terms,
                hamiltonian,
                basis,
                pairing,
                new IncrementalFock(
                        terms.fockBuilder(), terms.weights(), overlap, new StoredBuilds(problem, context), context),
                context);
    }

    private FockOperator(
            MolecularSystem system,
            ScfEnergy terms,
            QMatrix hamiltonian,
            OrthonormalBasis basis,
            Pairing pairing,
            IncrementalFock twoElectron,
            Context context) {
        this.system = system;
        this.terms = terms;
        this.hamiltonian = hamiltonian;
        this.basis = basis;
        this.pairing = pairing;
        this.twoElectron = twoElectron;
        added = new AddedTerms(terms.added());
        this.context = context;
        algebra = new QAlgebra(context.algebra());
        projectedCore = pairing().blocksOf(hamiltonian);
    }

    Pairing pairing() {
        return pairing;
    }

    OrthonormalBasis basis() {
        return basis;
    }

    boolean hasSpinOrbit() {
        return hamiltonian.partCount() > 1;
    }

    /** Returns this operator without spin-orbit coupling. */
    FockOperator spinFree() {
        Pairing real = pairing == Pairing.SPINORS ? Pairing.COLLINEAR : pairing;
        return new FockOperator(system, terms, hamiltonian.withParts(1), basis, real, twoElectron, context);
    }

    SpinState spin() {
        return SpinState.of(system.electrons(), context.settings());
    }

    /** Returns this operator for an open shell of another multiplicity. */
    FockOperator withMultiplicity(int multiplicity) {
        Context other = context.with(context.settings().with(Options.MULTIPLICITY, Optional.of(multiplicity)));
        return new FockOperator(
                system, terms, hamiltonian, basis, Pairing.unrestricted(hamiltonian.partCount()), twoElectron, other);
    }

    /** Returns the spin-orbit terms in the orthonormal basis, as a quaternion matrix. */
    QMatrix spinOrbitTerms() {
        return QMatrix.build(
                hamiltonian.partCount(), q -> q == 0 ? Matrix.zeros(basis.size(), basis.size()) : hamiltonian.part(q));
    }

    /** Returns the share of Hartree-Fock exchange. */
    double exactExchange() {
        return terms.weights().exchange();
    }

    /** Returns the typical attraction of a valence electron and its hole, in Eh. A functional's gaps have it built in. */
    double attraction() {
        return FockMixing.ATTRACTION * exactExchange();
    }

    /** Divides by a positive estimate of the diagonal of the orbital Hessian: the gap, less that attraction. */
    SpinBlocks divideByGaps(SpinBlocks residual, ScfOrbitals orbitals) {
        return orbitals.weighted(residual, gap -> 1 / FockMixing.curvature(gap, attraction()));
    }

    /** Tells whether an {@link #estimate} is cheaper than a full build. */
    boolean canEstimate() {
        return hasModel() || added.hasModel();
    }

    /** Tells whether the Fock builder has a close model, and so adds changes to its last result. */
    boolean hasModel() {
        return twoElectron.hasModel();
    }

    /** Returns the Fock matrix of any density, given by a factor over the basis functions. Estimates start from it. */
    SpinBlocks matrixOf(SpinBlocks factor, double accuracy) {
        Density density = algebra.density(pairing(), factor);
        twoElectron.restart(density);
        added.restart();
        return new FockMatrix(projectedCore, estimated(density, accuracy).potential(), basis, algebra).matrix();
    }

    /** Builds the Fock matrix of the occupied orbitals, and from it their energy and gradient. That corrects the estimates. */
    Determinant evaluate(ScfOrbitals orbitals, double accuracy) {
        return determinant(orbitals, accuracy, (d, error) -> added.addFull(twoElectron.full(d, error), d, error));
    }

    /** Evaluates orbitals with an approximate Fock build, of the change since the last build if that is small or was corrected. */
    Determinant estimate(ScfOrbitals orbitals, double accuracy) {
        return determinant(orbitals, accuracy, this::estimated);
    }

    /** Evaluates the last estimate in full. A two-electron part that was built in full stays. */
    Determinant correct(Determinant estimate, double accuracy) {
        EnergyTerm.Value built = lastBuilt;
        return built == null
                ? evaluate(estimate.orbitals(), accuracy)
                : determinant(estimate.orbitals(), estimate.accuracy(), (d, error) -> added.addFull(built, d, error));
    }

    /** Returns the energy of a determinant that may be an estimate, good enough to compare states. */
    double fullEnergy(Determinant rough) {
        return (canEstimate() ? evaluate(rough.orbitals(), Convergence.COARSE) : rough).energy();
    }

    /** Solves F C = C ε, and fills the lowest orbitals of each block. */
    ScfOrbitals diagonalise(SpinBlocks fock) {
        try (var _ = context.monitor().phase("diagonalisation", 0)) {
            List<Integer> filled = filled(spin());
            List<Eigensystem> levels = IntStream.range(0, fock.count())
                    .mapToObj(
                            s -> OrbitalRotations.withoutTie(algebra.eigen(fock.get(s)), filled.get(s), basis, algebra))
                    .toList();
            return new ScfOrbitals(pairing(), levels, filled);
        }
    }

    /**
     * Returns the response of the whole potential at these orbitals, of any pairing, over the basis functions. That of a local
     * build is good to about a thousandth of itself, which is all that a step or a test of stability needs.
     *
     * @param approximate whether an approximate Fock build, good to some percent, may stand in
     */
    EnergyTerm.Response response(ScfOrbitals orbitals, boolean approximate) {
        return cheaply(terms.response(densityOf(orbitals), approximate));
    }

    /** Returns the approximate response, less the parts that are the same for both spins. */
    EnergyTerm.Response spinResponse(ScfOrbitals orbitals) {
        return cheaply(terms.spinResponse(densityOf(orbitals)));
    }

    private EnergyTerm.Response cheaply(EnergyTerm.Response response) {
        return (change, accuracy) -> response.to(change, twoElectron.cheapAccuracy(change, accuracy));
    }

    /** Returns the number of occupied orbitals in each block. */
    private List<Integer> filled(SpinState spin) {
        return switch (pairing()) {
            case PAIRED -> List.of(spin.electrons() / 2);
            case COLLINEAR -> List.of(spin.alpha(), spin.beta());
            case SPINORS -> List.of(spin.electrons());
        };
    }

    private Determinant determinant(
            ScfOrbitals orbitals, double accuracy, BiFunction<Density, Double, EnergyTerm.Value> build) {
        SpinBlocks occupied = orbitals.occupied();
        SpinBlocks expanded = occupied.map(basis::expand);
        EnergyTerm.Value built = build.apply(algebra.density(orbitals.pairing(), expanded), accuracy);
        SpinBlocks ofCore = projectedCore.zip(occupied, algebra::product);
        double energy =
                pairing().electronsPerOrbital() * occupied.dot(ofCore) + system.nuclearRepulsion() + built.energy();
        if (!Double.isFinite(energy)) {
            throw new CalculationException("The SCF energy is not finite. Check the geometry and the basis.");
        }
        FockMatrix fock = new FockMatrix(projectedCore, built.potential(), basis, algebra);
        SpinBlocks image = fock.times(expanded, ofCore);
        return new Determinant(
                orbitals,
                fock,
                occupied.zip(image, algebra::inner),
                orbitals.virtual().zip(image, algebra::inner),
                energy,
                accuracy);
    }

    private Density densityOf(ScfOrbitals orbitals) {
        return algebra.density(orbitals.pairing(), orbitals.occupied().map(basis::expand));
    }

    private EnergyTerm.Value estimated(Density density, double accuracy) {
        EnergyTerm.Value built =
                hasModel() ? twoElectron.estimate(density, accuracy) : twoElectron.full(density, accuracy);
        lastBuilt = hasModel() ? null : built;
        return added.addEstimate(built, density, accuracy);
    }
}
