package org.relmp2.integrals.threeindex;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.testkit.Contexts;
import org.relmp2.testkit.Matrices;

class PackedCholeskyTest {
    private static final Blocking PANELS = Blocking.ofSizes(5, 1, 8, 3);
    private static final int ORDER = PANELS.total();

    private final Random random = new Random(3);
    private final Matrix lower =
            Matrix.of(ORDER, ORDER, (r, c) -> r < c ? 0 : r == c ? 2 + random.nextDouble() : random.nextDouble() - 0.5);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itActsAsTheFactorThatTheMatrixWasMadeOf(boolean onDisk) {
        Matrix b = Matrices.random(ORDER, 4, random);
        Matrix late = b.copy();
        late.rowRange(0, 9).clear();
        try (PackedCholesky factor = holding(Matrices.product(Op.PLAIN, lower, Op.ADJOINT, lower))) {
            assertTrue(factor.factorise(0));
            if (onDisk) {
                factor.spill();
            }
            assertTurns(b, times(Op.PLAIN, b), factor::multiply);
            assertTurns(b, times(Op.ADJOINT, b), factor::multiplyTransposed);
            assertTurns(times(Op.PLAIN, b), b, x -> factor.solve(0, x));
            assertTurns(times(Op.PLAIN, late), late, x -> factor.solve(9, x));
            assertTurns(times(Op.ADJOINT, b), b, factor::solveTransposed);
        }
    }

    @Test
    void aNegativePivotInALaterPanelIsFound() {
        Matrix indefinite = Matrices.product(Op.PLAIN, lower, Op.ADJOINT, lower);
        indefinite.add(ORDER - 2, ORDER - 2, -1.01 * Math.pow(lower.get(ORDER - 2, ORDER - 2), 2));
        try (PackedCholesky factor = holding(indefinite)) {
            assertFalse(factor.factorise(0));
        }
    }

    private Matrix times(Op op, Matrix b) {
        return Matrices.product(op, lower, Op.PLAIN, b);
    }

    private static void assertTurns(Matrix from, Matrix into, Consumer<Matrix> operation) {
        Matrix result = from.copy();
        operation.accept(result);
        Matrices.assertClose(into, result, 1e-12);
    }

    private static PackedCholesky holding(Matrix symmetric) {
        PackedCholesky factor = new PackedCholesky(Contexts.standard(), _ -> {});
        factor.shape(PANELS);
        for (int k = 0; k < PANELS.count(); k++) {
            int first = PANELS.start(k);
            factor.panel(k).assign(symmetric.block(first, first, ORDER - first, PANELS.size(k)));
        }
        return factor;
    }
}
