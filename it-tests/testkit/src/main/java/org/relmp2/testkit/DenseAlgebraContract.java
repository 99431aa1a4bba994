package org.relmp2.testkit;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relmp2.testkit.Matrices.assertClose;
import static org.relmp2.testkit.Matrices.assertDiagonalises;
import static org.relmp2.testkit.Matrices.lowerTriangle;
import static org.relmp2.testkit.Matrices.product;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmp2.api.Workers;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.FloatMatrix;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Side;
import org.relmp2.api.spi.DenseAlgebra;

/**
 * What every {@link DenseAlgebra} must do: agree with plain loops on views, empty matrices and sizes that are cut over
 * threads, and read and write no more than it says. Extend it and name the provider.
 */
public abstract class DenseAlgebraContract {
    private static final double ROUNDING = 1e-12;

    private final SplittableRandom random = new SplittableRandom(7);

    /** For the provider's test. */
    protected DenseAlgebraContract() {}

    /** Returns the provider under test. */
    protected abstract DenseAlgebra provider();

    @Test
    void isAvailableHere() {
        assertEquals(Optional.empty(), provider().unavailable());
    }

    @ParameterizedTest
    @CsvSource({"0,3,2", "3,0,2", "3,4,0", "1,1,1", "1,9,5", "17,7,33", "210,205,290", "30,500,20"})
    void multiplies(int rows, int columns, int depth) {
        for (Op opA : Op.values()) {
            for (Op opB : Op.values()) {
                Matrix a = factor(opA, rows, depth);
                Matrix b = factor(opB, depth, columns);
                Matrix whole = factor(Op.PLAIN, rows + 2, columns + 2);
                Matrix expected = whole.copy();
                expected.block(1, 1, rows, columns).scale(0.5);
                expected.block(1, 1, rows, columns).addScaled(-2, product(opA, a, opB, b));
                algebra().multiply(-2, opA, a, opB, b, 0.5, whole.block(1, 1, rows, columns));
                assertClose(expected, whole, ROUNDING);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 9})
    void doesNotReadTheResultWhenBetaIsZero(int depth) {
        Matrix a = factor(Op.PLAIN, 20, depth);
        Matrix expected = product(Op.PLAIN, a, Op.ADJOINT, a);
        Matrix full = Matrix.of(20, 20, (_, _) -> Double.NaN);
        Matrix lower = full.copy();
        algebra().multiply(1, Op.PLAIN, a, Op.ADJOINT, a, 0, full);
        algebra().rankUpdate(1, Op.PLAIN, a, 0, lower);
        assertClose(expected, full, ROUNDING);
        assertClose(lowerTriangle(expected, Double.NaN), lower, ROUNDING);
    }

    @ParameterizedTest
    @CsvSource({"0,2,2", "5,3,0", "19,7,11", "210,205,290"})
    void multipliesInSinglePrecision(int rows, int columns, int depth) {
        for (Op op : Op.values()) {
            Matrix a = factor(op, rows, depth);
            Matrix b = factor(op, depth, columns);
            Matrix expected = factor(Op.PLAIN, rows, columns);
            FloatMatrix c = single(expected);
            expected.addScaled(2, product(op, a, op, b));
            algebra().multiply(2f, op, single(a), op, single(b), 1f, c);
            Matrix.Elements result = (r, k) -> c.segment().getAtIndex(JAVA_FLOAT, r + (long) k * c.stride());
            assertClose(expected, Matrix.of(rows, columns, result), 2e-4);
        }
    }

    @ParameterizedTest
    @CsvSource({"0,3", "4,0", "1,1", "23,40", "510,110"})
    void updatesTheLowerTriangleAlone(int order, int depth) {
        for (Op op : Op.values()) {
            Matrix a = factor(op, order, depth);
            Matrix c = lowerTriangle(factor(Op.PLAIN, order, order), 7);
            Matrix expected = product(op, a, op == Op.PLAIN ? Op.ADJOINT : Op.PLAIN, a);
            expected.addScaled(3, c);
            algebra().rankUpdate(1, op, a, 3, c);
            assertClose(lowerTriangle(expected, 7), c, ROUNDING);
        }
    }

    @ParameterizedTest
    @CsvSource({"0,3", "3,0", "1,1", "37,5", "200,1200"})
    void multipliesAndSolvesWithATriangle(int order, int count) {
        Matrix lower = lowerTriangle(factor(Op.PLAIN, order, order), 0);
        lower.addScaled(order + 1, Matrix.identity(order));
        Matrix given = lowerTriangle(lower, Double.NaN);
        for (Op op : Op.values()) {
            for (Side side : Side.values()) {
                Matrix b = factor(side == Side.LEFT ? Op.PLAIN : Op.ADJOINT, order, count);
                Matrix start = b.copy();
                Matrix expected = side == Side.LEFT ? product(op, lower, Op.PLAIN, b) : product(Op.PLAIN, b, op, lower);
                algebra().multiplyTriangular(side, op, given, b);
                assertClose(expected, b, ROUNDING);
                algebra().solveTriangular(side, op, given, b);
                assertClose(start, b, ROUNDING);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 30, 301})
    void findsTheCholeskyFactor(int order) {
        Matrix lower = lowerTriangle(factor(Op.PLAIN, order, order), 0);
        lower.addScaled(10, Matrix.identity(order));
        Matrix a = lowerTriangle(product(Op.PLAIN, lower, Op.ADJOINT, lower), Double.NaN);
        assertTrue(algebra().cholesky(a));
        assertClose(lower, a, ROUNDING);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 0, Double.NaN})
    void reportsAMatrixThatIsNotPositiveDefinite(double last) {
        Matrix a = Matrix.identity(200);
        a.set(199, 199, last);
        assertFalse(algebra().cholesky(a));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 70})
    void diagonalisesDegenerateSingularAndGradedMatrices(int order) {
        List<IntToDoubleFunction> spectra =
                List.of(_ -> 0, _ -> 1, k -> k % 3, k -> k == 0 ? 1 : 0, k -> Math.pow(-0.6, k), k -> 1 + 1e-15 * k);
        QMatrix u = Matrices.unitary(1, order, random);
        for (IntToDoubleFunction spectrum : spectra) {
            QMatrix values = Matrices.diagonal(
                    IntStream.range(0, order).mapToDouble(spectrum).toArray());
            QMatrix h = product(Op.PLAIN, product(u, values), Op.ADJOINT, u);
            Matrix given = lowerTriangle(h.part(0), Double.NaN);
            assertDiagonalises(h, algebra().eigen(given), ROUNDING);
            assertClose(lowerTriangle(h.part(0), Double.NaN), given, 0);
        }
    }

    /** A chain with equal couplings has the eigenvalues −2 cos(k π / (n + 1)). */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 90})
    void diagonalisesATridiagonalMatrix(int order) {
        double[] diagonal = new double[order];
        double[] couplings = DoubleStream.generate(() -> 1).limit(order - 1).toArray();
        Eigensystem eigen = algebra().eigen(diagonal, couplings);
        assertDiagonalises(
                QMatrix.of(Matrix.of(order, order, (r, c) -> Math.abs(r - c) == 1 ? 1 : 0)), eigen, ROUNDING);
        for (int k = 0; k < order; k++) {
            assertEquals(-2 * Math.cos((k + 1) * Math.PI / (order + 1)), eigen.value(k), ROUNDING);
        }
        assertArrayEquals(new double[order], diagonal, "the input was changed");
    }

    @ParameterizedTest
    @CsvSource({"0,2", "3,0", "1,1", "60,7"})
    void solvesLinearEquations(int order, int count) {
        Matrix a = factor(Op.PLAIN, order, order);
        Matrix b = factor(Op.PLAIN, order, count);
        assertClose(b, product(Op.PLAIN, a, Op.PLAIN, algebra().solve(a, b)), 1e-10);
    }

    @Test
    void refusesWhatHasNoAnswer() {
        Matrix ones = Matrix.of(3, 3, (_, _) -> 1);
        assertThrows(ArithmeticException.class, () -> algebra().solve(ones, Matrix.identity(3)));
        assertThrows(ArithmeticException.class, () -> algebra().eigen(Matrix.of(3, 3, (_, _) -> Double.NaN)));
        assertThrows(IllegalArgumentException.class, () -> algebra().product(ones, Matrix.identity(4)));
    }

    @Test
    void servesSeveralThreadsAtOnce() {
        var workers = new Workers(4, () -> false);
        Algebra algebra = provider().open(workers);
        Matrix a = factor(Op.PLAIN, 90, 90);
        Matrix expected = product(Op.PLAIN, a, Op.PLAIN, a);
        workers.forEach(
                40,
                (k, _) -> assertClose(expected.columnRange(k, 50), algebra.product(a, a.columnRange(k, 50)), ROUNDING));
    }

    private Algebra algebra() {
        return provider().open(new Workers(3, () -> false));
    }

    /** Returns a random matrix that has this shape once the operation is applied. */
    private Matrix factor(Op op, int height, int width) {
        return op == Op.PLAIN ? Matrices.random(height, width, random) : Matrices.random(width, height, random);
    }

    private static FloatMatrix single(Matrix m) {
        int stride = m.rows() + 1;
        MemorySegment memory = Arena.ofAuto().allocate(JAVA_FLOAT, (long) stride * m.columns());
        for (int c = 0; c < m.columns(); c++) {
            for (int r = 0; r < m.rows(); r++) {
                memory.setAtIndex(JAVA_FLOAT, r + (long) c * stride, (float) m.get(r, c));
            }
        }
        return new FloatMatrix(memory, m.rows(), m.columns(), stride);
    }
}
