package org.relmp2.integrals.threeindex;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmp2.api.Context;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.quaternion.QAlgebra;
import org.relmp2.sparse.maps.IndexSet;
import org.relmp2.sparse.maps.Submatrices;
import org.relmp2.testkit.Contexts;
import org.relmp2.testkit.Fixtures;

class TransformationTest {
    private final Context context = Contexts.standard();
    private final MolecularSystem system = Fixtures.water();
    private final Blocking shells = system.basis().functionsByShell();
    private final ModelIntegrals integrals = new ModelIntegrals(shells, Blocking.ofSizes(9, 5, 7), new ArrayList<>());
    private final ScreenedPairs pairs = ScreenedPairs.from(0, integrals, system.basis());
    private final Random random = new Random(7);

    @ParameterizedTest
    @ValueSource(longs = {0, 25_000, 1 << 26})
    void targetsOfEveryKindGetThePlainSumInAnyMemory(long memory) {
        try (Transformation transformation = new Transformation(integrals, pairs, memory, true, context)) {
            for (int pass = 0; pass < 3; pass++) {
                List<TransformationTarget> targets =
                        List.of(target(1, 1), target(4, 4), target(4, 1), target(1, 4), target(4, 0));
                transformation.apply(targets);
                targets.forEach(target -> assertPlainSum(target));
            }
        }
    }

    /** Returns a target on random sets. No virtual parts stand for no virtual factor. */
    private TransformationTarget target(int occupiedParts, int virtualParts) {
        FittingDomain domain = new FittingDomain(integrals.groups(), some(3));
        IndexSet reach = some(shells.count());
        int reached = reach.expand(shells).size();
        Optional<QMatrix> virtual = virtualParts == 0 ? Optional.empty() : Optional.of(any(virtualParts, reached, 4));
        int columns = 3 * Math.max(occupiedParts, virtualParts) * (virtualParts == 0 ? reached : 4);
        Matrix out = Matrix.of(domain.size(), columns, (_, _) -> Double.NaN);
        return new TransformationTarget(
                domain, any(occupiedParts, shells.total(), 3), some(shells.count()), reach, virtual, out);
    }

    private void assertPlainSum(TransformationTarget target) {
        QAlgebra algebra = new QAlgebra(context.algebra());
        IndexSet nu = target.support().expand(shells);
        IndexSet mu = target.reach().expand(shells);
        for (int p = 0; p < target.domain().size(); p++) {
            int function = target.domain().functions().get(p);
            QMatrix block = QMatrix.of(
                    Matrix.of(nu.size(), mu.size(), (r, c) -> ModelIntegrals.at(function, nu.get(r), mu.get(c))));
            QMatrix half = algebra.product(
                    Op.ADJOINT,
                    Submatrices.gather(
                            target.occupied(),
                            nu,
                            IndexSet.all(target.occupied().columns())),
                    Op.PLAIN,
                    block);
            QMatrix expected =
                    target.virtual().map(v -> algebra.product(half, v)).orElse(half);
            for (int i = 0; i < 3; i++) {
                QMatrix row = expected.block(i, 0, 1, expected.columns());
                row.addScaled(-1, target.out(i).block(p, 0, 1, expected.columns()));
                assertEquals(0, row.norm(), 1e-11);
            }
        }
    }

    private IndexSet some(int count) {
        return IndexSet.where(count, _ -> random.nextBoolean()).union(IndexSet.of(random.nextInt(count)));
    }

    private QMatrix any(int parts, int rows, int columns) {
        return QMatrix.build(parts, _ -> Matrix.of(rows, columns, (_, _) -> random.nextGaussian()));
    }
}
