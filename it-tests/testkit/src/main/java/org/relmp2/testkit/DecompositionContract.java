package org.relmp2.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.relmp2.testkit.Matrices.assertClose;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Position;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.Decomposition;
import org.relmp2.api.spi.OrbitalSpace;
import org.relmp2.api.spi.OrbitalSpace.Kind;
import org.relmp2.api.spi.PseudoDensity;

/**
 * What every {@link Decomposition} must do: give L Lᴴ = P, and the same L each time. Extend it and name the provider.
 * The quaternion cases are skipped for a provider that does not support spin-orbit coupling. A {@code DenseAlgebra} must
 * be on the test's class path.
 */
public abstract class DecompositionContract {
    /** For the provider's test. */
    protected DecompositionContract() {}

    /** Returns the provider under test. */
    protected abstract Decomposition provider();

    /** At the larger exponents most orbitals have no weight left, and P has a lower rank than the space. */
    @ParameterizedTest
    @CsvSource({"OCCUPIED,1", "VIRTUAL,1", "OCCUPIED,4", "VIRTUAL,4"})
    void factorsMultiplyToTheDensity(Kind kind, int parts) {
        assertFactorises(model(kind, parts, ModelSpace.chain(36)), 0, 0.01, 1, 1000);
    }

    /** One atom has no occupied orbital, and two have one. */
    @ParameterizedTest
    @CsvSource({"OCCUPIED,1,1", "OCCUPIED,4,1", "OCCUPIED,1,2", "OCCUPIED,4,2", "VIRTUAL,1,1", "VIRTUAL,4,1"})
    void takesEmptyAndTinySpaces(Kind kind, int parts, int atoms) {
        assertFactorises(model(kind, parts, ModelSpace.chain(atoms)), 0, 1);
    }

    @ParameterizedTest
    @CsvSource({"OCCUPIED,1", "VIRTUAL,1", "OCCUPIED,4", "VIRTUAL,4"})
    void takesASingularOverlap(Kind kind, int parts) {
        List<Position> centres = new ArrayList<>(ModelSpace.chain(6).centres());
        centres.add(centres.getLast());
        centres.add(new Position(0, 0, 1e-4));
        assertFactorises(model(kind, parts, ModelSpace.basisOn(centres)), 0, 0.1);
    }

    /** Tasks that run in other processes or after a restart work on columns of the factor, and must all mean the same. */
    @ParameterizedTest
    @CsvSource({"OCCUPIED,1", "VIRTUAL,1", "OCCUPIED,4", "VIRTUAL,4"})
    void givesTheSameFactorOnAnyNumberOfThreads(Kind kind, int parts) {
        ModelSpace model = model(kind, parts, ModelSpace.chain(12));
        List<QMatrix> factors = Stream.of("1", "3")
                .map(threads -> Contexts.with(Settings.defaults().with("threads", threads)))
                .map(context -> provider().prepare(model.space(), context).factor(model.density(0.05)))
                .toList();
        assertClose(factors.getFirst(), factors.getLast(), 1e-8);
    }

    @Test
    void leavesItsInputAlone() {
        ModelSpace model = model(Kind.VIRTUAL, 1, ModelSpace.chain(6));
        OrbitalSpace space = model.space();
        PseudoDensity density = model.density(0.1);
        List<QMatrix> inputs =
                List.of(space.orbitals(), QMatrix.of(space.overlap()), density.matrix(), density.weightedOrbitals());
        List<QMatrix> copies = inputs.stream().map(QMatrix::copy).toList();
        provider().prepare(space, Contexts.standard()).factor(density);
        for (int k = 0; k < inputs.size(); k++) {
            assertClose(copies.get(k), inputs.get(k), 0);
        }
    }

    /** Returns a model space, or skips the test if the provider does not take so many parts. */
    protected final ModelSpace model(Kind kind, int parts, Basis basis) {
        assumeTrue(parts == 1 || provider().supportsSpinOrbit());
        return ModelSpace.of(kind, parts, basis, Contexts.standard().algebra(), new SplittableRandom(3));
    }

    private void assertFactorises(ModelSpace model, double... exponents) {
        Decomposition.Factoriser factoriser = provider().prepare(model.space(), Contexts.standard());
        for (double exponent : exponents) {
            PseudoDensity density = model.density(exponent);
            QMatrix factor = factoriser.factor(density);
            assertEquals(density.matrix().partCount(), factor.partCount(), "parts");
            assertClose(density.matrix(), Matrices.outer(factor), 1e-8);
        }
    }
}
