package org.relmp2.scf;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.quaternion.QAlgebra;
import org.relmp2.testkit.Contexts;
import org.relmp2.testkit.Matrices;

class OrbitalRotationsTest {
    private static final int SIZE = 20;
    private static final int FILLED = 6;

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void followingASlightlyChangedFockMatrixGivesItsOccupiedSpace(int parts) {
        Context context = Contexts.standard();
        QAlgebra algebra = new QAlgebra(context.algebra());
        Random random = new Random(5);
        double[] levels = IntStream.range(0, SIZE)
                .mapToDouble(p -> 0.1 * p + (p < FILLED ? -1 : 0))
                .toArray();
        QMatrix vectors = Matrices.unitary(parts, SIZE, random);
        QMatrix fock = algebra.congruence(vectors.adjoint(), Matrices.diagonal(levels));
        QMatrix change = Matrices.random(parts, SIZE, SIZE, random);
        fock.addScaled(2e-4, change);
        fock.addScaled(2e-4, change.adjoint());

        ScfOrbitals before =
                new ScfOrbitals(Pairing.PAIRED, List.of(new Eigensystem(levels, vectors)), List.of(FILLED));
        ScfOrbitals after = new OrbitalRotations(context).follow(before, SpinBlocks.of(fock));

        Matrices.assertClose(
                Matrices.outer(algebra.eigen(fock).range(0, FILLED).vectors()),
                Matrices.outer(after.occupied().get(0)),
                2e-7);
    }
}
