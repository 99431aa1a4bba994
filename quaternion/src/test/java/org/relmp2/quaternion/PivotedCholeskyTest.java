package org.relmp2.quaternion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relmp2.testkit.Matrices.assertClose;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.options.Settings;
import org.relmp2.testkit.Contexts;
import org.relmp2.testkit.Matrices;

class PivotedCholeskyTest {
    private final SplittableRandom random = new SplittableRandom(3);
    private final QAlgebra algebra =
            new QAlgebra(Contexts.with(Settings.defaults().with("threads", "3")).algebra());

    @ParameterizedTest
    @CsvSource({"1,0,0", "4,5,0", "1,1,1", "4,9,9", "1,200,48", "4,200,49", "1,200,150", "4,100,96"})
    void stopsAtTheRank(int parts, int order, int rank) {
        QMatrix p = algebra.outer(Matrices.random(parts, order, rank, random));
        QMatrix factor = algebra.pivotedCholesky(p.map(part -> Matrices.lowerTriangle(part, Double.NaN)), 1e-9);
        assertEquals(rank, factor.columns());
        assertClose(p, algebra.outer(factor), 1e-10);
    }

    @ParameterizedTest
    @CsvSource({"1,1e-4", "4,1e-4", "1,1e-12", "4,1e-12"})
    void leavesNothingAboveTheLeastPivot(int parts, double leastPivot) {
        QMatrix weights = Matrices.diagonal(
                IntStream.range(0, 70).mapToDouble(k -> Math.pow(0.6, k)).toArray());
        QMatrix p = algebra.congruence(Matrices.unitary(parts, 70, random), weights);
        QMatrix factor = algebra.pivotedCholesky(p, leastPivot);
        assertTrue(factor.columns() < 70);
        assertClose(p, algebra.outer(factor), leastPivot);
    }

    @Test
    void roundingDoesNotChooseBetweenEqualPivots() {
        Matrix ring = Matrix.of(12, 12, (r, c) -> Math.exp(Math.cos((r - c) * Math.PI / 6) * 4 - 4));
        Matrix noisy = Matrix.of(12, 12, (r, c) -> ring.get(r, c) + 1e-14 * random.nextDouble());
        assertClose(
                algebra.pivotedCholesky(QMatrix.of(ring), 1e-10),
                algebra.pivotedCholesky(QMatrix.of(noisy), 1e-10),
                1e-10);
    }

    @Test
    void refusesAMatrixThatIsNotFinite() {
        assertThrows(ArithmeticException.class, () -> algebra.pivotedCholesky(Matrices.diagonal(1, Double.NaN), 1e-10));
    }
}
