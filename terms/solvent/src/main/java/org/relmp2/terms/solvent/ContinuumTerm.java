package org.relmp2.terms.solvent;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmp2.api.CalculationException;
import org.relmp2.api.Context;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Gradient;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.chem.Shell;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Side;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.spi.Density;
import org.relmp2.api.spi.EnergyTerm;
import org.relmp2.api.spi.MemoryNeed;
import org.relmp2.gaussian.api.TwoElectronIntegrals;
import org.relmp2.gaussian.coulomb.ThreeCentre;

/**
 * A conductor-like continuum: A q = −f v and E = ½ qᵀ v, with f = (ε − 1) / ε, the solute's potential v on the surface, and the
 * Coulomb matrix A of the surface's charges. Each charge is a normalised s function, and so is each nucleus, a very steep one.
 */
final class ContinuumTerm implements EnergyTerm {
    private static final double NUCLEAR_EXPONENT = 1e11;

    /** The charge of a normalised s function of that exponent. */
    private static final double NUCLEAR_INTEGRAL = Math.pow(2 * Math.PI / NUCLEAR_EXPONENT, 0.75);

    private final MolecularSystem system;
    private final Cavity cavity;
    private final double screening;
    private final Context context;
    private final int size;
    private final Basis surface;

    /** The surface's charges, and then the nuclei. */
    private final Basis sources;

    private final TwoElectronIntegrals coulomb;
    private final Workspace workspace = new Workspace();
    private final Matrix factor;
    private final double[] diagonal;
    private final double[] ofNuclei;
    private final SurfaceIntegrals integrals;

    ContinuumTerm(MolecularSystem system, Cavity cavity, double permittivity, Context context) {
        this.system = system;
        this.cavity = cavity;
        this.context = context;
        screening = (permittivity - 1) / permittivity;
        List<Cavity.Patch> patches = cavity.patches();
        size = patches.size();
        sources = new Basis(
                Stream.concat(patches.stream().map(Cavity.Patch::position), system.basis().centres().stream())
                        .toList(),
                Stream.concat(
                                patches.stream().map(Cavity.Patch::exponent),
                                system.basis().centres().stream().map(_ -> NUCLEAR_EXPONENT))
                        .map(exponent -> new AtomBasis(
                                "", List.of(Shell.primitive(0, exponent)), Optional.empty(), AtomBasis.Purpose.FITTING))
                        .toList());
        surface = sources.select(IntStream.range(0, size).toArray());
        context.requireMemory(MemoryNeed.ofSquares(sources.size(), 1, 1).least(), "The solvent's surface");
        coulomb = TwoElectronIntegrals.of(system.basis(), context);
        Matrix matrix = workspace.matrix(sources.size(), sources.size());
        int[] all = IntStream.range(0, sources.size()).toArray();
        new ThreeCentre(sources, all, 0).twoCentre(sources, all, context.workers(), matrix);
        ofNuclei = IntStream.range(0, size)
                .mapToDouble(k -> IntStream.range(size, sources.size())
                        .mapToDouble(n -> nuclearCharge(n) * matrix.get(n, k))
                        .sum())
                .toArray();
        diagonal = IntStream.range(0, size)
                .mapToDouble(k -> matrix.get(k, k) / patches.get(k).exposure())
                .toArray();
        factor = matrix.block(0, 0, size, size);
        IntStream.range(0, size).forEach(k -> factor.set(k, k, diagonal[k]));
        if (!context.algebra().cholesky(factor)) {
            throw new CalculationException(
                    "The solvent's cavity is singular. Check the geometry for atoms at one place.");
        }
        integrals = new SurfaceIntegrals(system.basis(), surface, context);
    }

    @Override
    public Value evaluate(Density density, double accuracy) {
        try (var _ = context.monitor().phase("solvent", 0)) {
            double[] potential = potential(density.charge(), 1);
            double[] charges = charges(potential);
            return new Value(
                    IntStream.range(0, size)
                                    .mapToDouble(k -> charges[k] * potential[k])
                                    .sum()
                            / 2,
                    onElectrons(charges, density.pairing()));
        }
    }

    @Override
    public Optional<Response> response(Density density) {
        return Optional.of((change, _) -> {
            try (var _ = context.monitor().phase("solvent", 0)) {
                return onElectrons(charges(potential(change.charge(), 0)), change.pairing());
            }
        });
    }

    @Override
    public boolean ignoresSpin() {
        return true;
    }

    /** With the charges p that answer P: dE = (q + p)ᵀ dv[D] + qᵀ dv[P] + (q / 2 + p)ᵀ dA q / f. */
    @Override
    public Optional<Gradient> gradient(Density density, Optional<SpinBlocks> relaxation) {
        Optional<Matrix> change = relaxation.map(p -> density.pairing().total(p).part(0));
        double[] q = charges(potential(density.charge(), 1));
        double[] p = change.map(moved -> charges(potential(moved, 0))).orElseGet(() -> new double[size]);
        double[] sum = IntStream.range(0, size).mapToDouble(k -> q[k] + p[k]).toArray();
        int atoms = system.molecule().atoms().size();
        double[] gradient = new double[3 * atoms];
        Gradient electrons = coulomb.threeCentreGradient(surface, sum, density.charge());
        addOnAtoms(
                change.map(moved -> electrons.plus(coulomb.threeCentreGradient(surface, q, moved)))
                        .orElse(electrons)
                        .times(-1),
                atoms,
                0,
                gradient);
        context.requireMemory(MemoryNeed.ofSquares(sources.size(), 1, 1).least(), "The solvent's gradient");
        Matrix weights = Matrix.of(sources.size(), sources.size(), (k, l) -> {
            if (k < size && l < size) {
                return k == l ? 0 : (sum[k] * sum[l] - p[k] * p[l]) / (2 * screening);
            }
            return Math.min(k, l) < size ? sum[Math.min(k, l)] * nuclearCharge(Math.max(k, l)) / 2 : 0;
        });
        addOnAtoms(coulomb.twoCentreGradient(sources, weights), 0, size, gradient);
        for (int k = 0; k < size; k++) {
            cavity.addExposureGradient(
                    cavity.patches().get(k), -(q[k] / 2 + p[k]) * q[k] * diagonal[k] / screening, gradient);
        }
        return Optional.of(Gradient.of(gradient));
    }

    @Override
    public void close() {
        integrals.close();
        workspace.close();
    }

    /** Returns v of a density of electrons, and of the nuclei with a weight. */
    private double[] potential(Matrix electrons, double nuclei) {
        double[] potential = integrals.potential(electrons);
        Arrays.setAll(potential, k -> nuclei * ofNuclei[k] - potential[k]);
        return potential;
    }

    private double[] charges(double[] potential) {
        Matrix column = Matrix.of(size, 1, (k, _) -> -screening * potential[k]);
        context.algebra().solveTriangular(Side.LEFT, Op.PLAIN, factor, column);
        context.algebra().solveTriangular(Side.LEFT, Op.ADJOINT, factor, column);
        return IntStream.range(0, size).mapToDouble(k -> column.get(k, 0)).toArray();
    }

    private SpinBlocks onElectrons(double[] charges, Pairing pairing) {
        Matrix operator = integrals.operator(charges);
        operator.scale(-1);
        return pairing.blocksOf(QMatrix.of(operator));
    }

    private double nuclearCharge(int source) {
        return system.nuclearCharge(source - size) / NUCLEAR_INTEGRAL;
    }

    /** Adds a gradient by the atoms and the patches, each of which moves with its atom, given where in it each kind begins. */
    private void addOnAtoms(Gradient share, int firstPatch, int firstAtom, double[] gradient) {
        for (int axis = 0; axis < 3; axis++) {
            for (int a = 0; a < gradient.length / 3; a++) {
                gradient[3 * a + axis] += share.get(firstAtom + a, axis);
            }
            for (int k = 0; k < size; k++) {
                gradient[3 * cavity.patches().get(k).atom() + axis] += share.get(firstPatch + k, axis);
            }
        }
    }
}
