package org.relmp2.scf;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmp2.api.Context;
import org.relmp2.api.Service;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.api.spi.Reference;
import org.relmp2.api.spi.ScfEnergy;
import org.relmp2.api.spi.ScfProblem;
import org.relmp2.testkit.Contexts;
import org.relmp2.testkit.Fixtures;
import org.relmp2.testkit.Matrices;

/** Only a large molecule mixes its orbitals by itself, so a small one is led through the steps. */
class OrbitalMixingTest {
    private static final double ACCURACY = 1e-12;

    @ParameterizedTest
    @ValueSource(strings = {"ecp", "so-ecp"})
    void itReachesTheStateOfMixedFockMatricesInAsFewSteps(String hamiltonian) {
        Context context = Contexts.standard();
        MolecularSystem system = Fixtures.hydrogenTelluride("cc-pVDZ", "cc-pVDZ-PP");
        ScfProblem problem = new ScfProblem(
                system,
                context.provider(Service.HAMILTONIAN, hamiltonian),
                context.provider(Service.INTEGRALS, "exact"),
                Optional.empty());
        Reference expected = new HartreeFock().solve(problem, context);
        Matrix overlap = expected.overlap();
        OrthonormalBasis basis = OrthonormalBasis.of(overlap, context);
        try (ScfEnergy energy = ScfEnergy.open(problem, context)) {
            FockOperator operator = new FockOperator(
                    problem,
                    energy,
                    basis.project(energy.oneElectronOperator()),
                    Pairing.PAIRED,
                    overlap,
                    basis,
                    context);
            SpinBlocks guess = operator.matrixOf(SpinBlocks.of(AtomicGuess.of(problem, context)), ACCURACY);
            FockMixing first = new FockMixing(guess, operator, context);
            Determinant current = operator.evaluate(operator.diagonalise(guess), ACCURACY);
            current = operator.evaluate(first.next(current), ACCURACY);

            Mixing mixing = first.ofOrbitals(current.orbitals());
            int steps = 2;
            for (; !Convergence.of(context).reachedBy(current) && steps < 30; steps++) {
                current = operator.evaluate(mixing.next(current), ACCURACY);
            }
            ScfOrbitals canonical = mixing.canonical(current);

            assertTrue(steps <= expected.iterations().size() + 1, steps + " steps");
            assertEquals(expected.energy(), current.energy(), 1e-9);
            assertArrayEquals(
                    expected.orbitals().values(), canonical.levels().getFirst().values(), 2e-6);
            Matrices.assertClose(
                    Matrices.outer(
                            expected.orbitals().range(0, expected.occupied()).vectors()),
                    Matrices.outer(basis.expand(canonical.occupied().get(0))),
                    2e-6);
        }
    }
}
