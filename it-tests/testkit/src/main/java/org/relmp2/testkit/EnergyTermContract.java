package org.relmp2.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.relmp2.api.Context;
import org.relmp2.api.Service;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Side;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.api.spi.Density;
import org.relmp2.api.spi.EnergyTerm;
import org.relmp2.api.spi.Hamiltonian;

/**
 * What every {@link EnergyTerm} must do: its potential, its response and any gradient are the derivatives of its own
 * energy, over real, collinear, complex and quaternion matrices. Extend it and open your term. The Hamiltonian {@code nr}
 * must be on the class path; the densities are made from its orbitals.
 *
 * @since 1.3
 */
public abstract class EnergyTermContract {
    private record Kind(String name, Pairing pairing, int parts) {}

    private static final double STEP = 1e-3;
    private static final double ACCURACY = 1e-12;

    /** Makes the contract. */
    protected EnergyTermContract() {}

    /** Opens the term under test, for the {@link #system()} or a displaced copy. */
    protected abstract EnergyTerm open(MolecularSystem system);

    /** Returns a small closed-shell molecule without symmetry. */
    protected MolecularSystem system() {
        return Fixtures.water();
    }

    /** Tells whether the term takes densities of this kind, with 1, 2 or 4 parts. */
    protected boolean supports(Pairing pairing, int parts) {
        return true;
    }

    /** Returns the error allowed in a derivative along a direction of length 1. */
    protected double tolerance() {
        return 1e-8;
    }

    /** Returns a density of orthonormal orbitals, near the lowest ones of the bare nuclei, with a share of every part. */
    protected final Density density(Pairing pairing, int parts) {
        QMatrix levels = pairing.blocksOf(QMatrix.of(bareOrbitals())).get(0);
        int pairs = system().electrons() / 2;
        Random random = new Random(1);
        SpinBlocks orbitals = SpinBlocks.build(pairing == Pairing.COLLINEAR ? 2 : 1, s -> {
            int count = pairing == Pairing.SPINORS ? 2 * pairs - 1 : pairs - s;
            QMatrix mixing = Matrices.random(parts, levels.columns(), count, random);
            mixing.parts().forEach(part -> part.scale(0.1));
            for (int i = 0; i < count; i++) {
                mixing.part(0).set(i % pairs + i / pairs * levels.columns() / 2, i, 1);
            }
            return Matrices.product(levels, Matrices.orthonormalise(mixing));
        });
        return Matrices.density(pairing, orbitals, orbitals);
    }

    @TestFactory
    Stream<DynamicTest> potentialIsTheDerivativeOfTheEnergy() {
        return forEachKind((term, density) -> {
            SpinBlocks turn = direction(density.left());
            SpinBlocks potential = term.evaluate(density, ACCURACY).potential();
            potential.blocks().forEach(block -> Matrices.assertClose(block.adjoint(), block, tolerance()));
            assertEquals(
                    slope(t -> term.evaluate(turned(density, t, turn), ACCURACY).energy()),
                    change(density, turn).trace(potential),
                    tolerance());
        });
    }

    @TestFactory
    Stream<DynamicTest> responseIsTheDerivativeOfThePotential() {
        return forEachKind((term, density) -> {
            SpinBlocks turn = direction(density.left());
            SpinBlocks expected = slopes(
                    t -> term.evaluate(turned(density, t, turn), ACCURACY).potential());
            SpinBlocks found = term.response(density)
                    .map(response -> response.to(change(density, turn), ACCURACY))
                    .orElseGet(() -> expected.times(0));
            for (int s = 0; s < expected.count(); s++) {
                Matrices.assertClose(expected.get(s), found.get(s), tolerance());
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> aTermThatIgnoresSpinTreatsBothSpinsAlike() {
        return forEachKind((term, density) -> {
            if (term.ignoresSpin()) {
                Pairing pairing = density.pairing();
                SpinBlocks potential = term.evaluate(density, ACCURACY).potential();
                SpinBlocks alike =
                        pairing.blocksOf(pairing.total(potential).withParts(1)).times(0.5);
                assertEquals(0, potential.sum(alike.times(-1)).norm(), tolerance());
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> anyGradientIsTheDerivativeByTheNuclei() {
        return forEachKind((term, density) -> {
            SpinBlocks noise = direction(density.matrix());
            assertGradient(term, density, Optional.empty());
            assertGradient(term, density, Optional.of(noise.plus(1, noise.map(QMatrix::adjoint))));
        });
    }

    /** One direction moves all atoms at once, so that an error in any component shows. */
    private void assertGradient(EnergyTerm term, Density density, Optional<SpinBlocks> relaxation) {
        term.gradient(density, relaxation).ifPresent(gradient -> {
            double[] start = system().molecule().coordinates();
            Matrix random = Matrices.random(start.length, 1, new Random(3));
            Matrix motion = Matrix.of(start.length, 1, (k, _) -> random.get(k, 0) / random.norm());
            double expected = slope(t -> {
                double[] moved = start.clone();
                for (int k = 0; k < moved.length; k++) {
                    moved[k] += t * motion.get(k, 0);
                }
                try (EnergyTerm there = open(system().at(moved))) {
                    EnergyTerm.Value value = there.evaluate(density, ACCURACY);
                    return value.energy()
                            + density.pairing().electronsPerOrbital()
                                    * relaxation.map(value.potential()::dot).orElse(0.0);
                }
            });
            double[] components = gradient.toArray();
            assertEquals(expected, motion.dot(Matrix.of(start.length, 1, (k, _) -> components[k])), 10 * tolerance());
        });
    }

    private Stream<DynamicTest> forEachKind(BiConsumer<EnergyTerm, Density> check) {
        return Stream.of(
                        new Kind("real", Pairing.PAIRED, 1),
                        new Kind("collinear", Pairing.COLLINEAR, 1),
                        new Kind("complex", Pairing.SPINORS, 2),
                        new Kind("quaternion", Pairing.PAIRED, 4))
                .filter(kind -> supports(kind.pairing(), kind.parts()))
                .map(kind -> DynamicTest.dynamicTest(kind.name(), () -> {
                    try (EnergyTerm term = open(system())) {
                        check.accept(term, density(kind.pairing(), kind.parts()));
                    }
                }));
    }

    private Matrix bareOrbitals() {
        Context context = Contexts.standard();
        Hamiltonian plain = context.provider(Service.HAMILTONIAN, "nr");
        Matrix factor = plain.overlap(system(), context).copy();
        context.algebra().cholesky(factor);
        Matrix h = plain.operator(system(), context).part(0).copy();
        context.algebra().solveTriangular(Side.LEFT, Op.PLAIN, factor, h);
        context.algebra().solveTriangular(Side.RIGHT, Op.ADJOINT, factor, h);
        Matrix orbitals = context.algebra().eigen(h).vectors().part(0);
        context.algebra().solveTriangular(Side.LEFT, Op.ADJOINT, factor, orbitals);
        return orbitals;
    }

    private static SpinBlocks direction(SpinBlocks like) {
        Random random = new Random(2);
        SpinBlocks noise = like.map(c -> Matrices.random(c.partCount(), c.rows(), c.columns(), random));
        return noise.times(1 / noise.norm());
    }

    private static Density turned(Density density, double t, SpinBlocks turn) {
        SpinBlocks orbitals = density.left().plus(t, turn);
        return Matrices.density(density.pairing(), orbitals, orbitals);
    }

    /** Returns X Cᴴ + C Xᴴ. */
    private static Density change(Density density, SpinBlocks turn) {
        return Matrices.density(density.pairing(), turn.times(2), density.left());
    }

    private static double slope(DoubleUnaryOperator function) {
        return slopes(t -> SpinBlocks.of(Matrices.diagonal(function.applyAsDouble(t))))
                .get(0)
                .part(0)
                .get(0, 0);
    }

    /** Central differences of fourth order. */
    private static SpinBlocks slopes(DoubleFunction<SpinBlocks> function) {
        SpinBlocks near = function.apply(STEP).plus(-1, function.apply(-STEP));
        SpinBlocks far = function.apply(2 * STEP).plus(-1, function.apply(-2 * STEP));
        return near.plus(-1.0 / 8, far).times(2 / (3 * STEP));
    }
}
