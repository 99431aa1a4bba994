package org.relmp2.linalg.openblas;

import java.util.Arrays;
import java.util.function.IntSupplier;
import org.relmp2.api.CalculationException;
import org.relmp2.api.Workers;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.FloatMatrix;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Side;
import org.relmp2.api.linalg.Workspace;

/** The operations as native calls. Only eigenproblems, which cannot be cut into pieces, use more than one thread. */
final class NativeAlgebra implements Algebra {
    /**
     * The order of an eigenproblem that is worth one of the library's threads. They spin while they wait for each other,
     * so on busy cores two of them take twenty times as long as one for an order of 600.
     */
    private static final int ORDER_PER_THREAD = 1000;

    private final Workers workers;

    NativeAlgebra(Workers workers) {
        this.workers = workers;
    }

    @Override
    public void multiply(double alpha, Op opA, Matrix a, Op opB, Matrix b, double beta, Matrix c) {
        Blas.dgemm(alpha, opA, a, opB, b, beta, c);
    }

    @Override
    public void multiply(float alpha, Op opA, FloatMatrix a, Op opB, FloatMatrix b, float beta, FloatMatrix c) {
        Blas.sgemm(alpha, opA, a, opB, b, beta, c);
    }

    @Override
    public void rankUpdate(double alpha, Op op, Matrix a, double beta, Matrix c) {
        Blas.dsyrk(alpha, op, a, beta, c);
    }

    @Override
    public void solveTriangular(Side side, Op op, Matrix lower, Matrix b) {
        TriangularSolve.solve(side, op, lower, b);
    }

    @Override
    public void multiplyTriangular(Side side, Op op, Matrix lower, Matrix b) {
        Blas.dtrmm(side, op, lower, b);
    }

    @Override
    public boolean cholesky(Matrix a) {
        for (int c = 1; c < a.columns(); c++) {
            a.block(0, c, c, 1).clear();
        }
        return Lapack.dpotrf(a) == 0;
    }

    @Override
    public Eigensystem eigen(Matrix symmetric) {
        requireOrder(symmetric.rows(), Lapack.LARGEST_SYMMETRIC);
        Matrix vectors = symmetric.copy();
        Matrix values = Matrix.zeros(vectors.rows(), 1);
        try (var workspace = Workspace.of(Workers.SERIAL)) {
            // LAPACKE takes twice the matrix for its work. Memory that is never touched stands for that under the cap.
            workspace.allocate(
                    vectors.rows() < ORDER_PER_THREAD
                            ? 0
                            : 2 * vectors.segment().byteSize());
            return diagonalise(values, vectors, () -> Lapack.dsyevd(vectors, values));
        }
    }

    @Override
    public Eigensystem eigen(double[] diagonal, double[] subdiagonal) {
        int order = diagonal.length;
        requireOrder(order, Lapack.LARGEST_TRIDIAGONAL);
        Matrix values = Matrix.of(order, 1, (r, _) -> diagonal[r]);
        Matrix couplings = Matrix.of(order, 1, (r, _) -> r < order - 1 ? subdiagonal[r] : 0);
        Matrix vectors = Matrix.zeros(order, order);
        return diagonalise(values, vectors, () -> Lapack.dstedc(values, couplings, vectors));
    }

    @Override
    public int largestEigenproblem() {
        return Lapack.LARGEST_SYMMETRIC;
    }

    @Override
    public Matrix solve(Matrix a, Matrix b) {
        Matrix solution = b.copy();
        try (var workspace = Workspace.of(Workers.SERIAL)) {
            Matrix factors = workspace.matrix(a.rows(), a.columns());
            factors.assign(a);
            if (Lapack.dgesv(factors, solution) != 0) {
                throw new ArithmeticException(a + " is singular or not finite");
            }
        }
        return solution;
    }

    private static void requireOrder(int order, int largest) {
        if (order > largest) {
            throw new CalculationException("An eigenproblem of order " + order
                    + " is beyond LAPACK's 32-bit integers, which end at order " + largest + ". Use a smaller basis.");
        }
    }

    /** Runs a routine that fills the values and vectors. */
    private Eigensystem diagonalise(Matrix values, Matrix vectors, IntSupplier routine) {
        int order = values.rows();
        int threads = Math.min(workers.threads(), order / ORDER_PER_THREAD);
        int info = threads > 1 ? Library.withThreads(threads, routine::getAsInt) : routine.getAsInt();
        if (info == Lapack.OUT_OF_MEMORY) {
            throw new CalculationException(
                    "The machine has no memory left for an eigenproblem of order " + order + ".");
        }
        double[] sorted = new double[order];
        values.read(0, 0, sorted, 0, order);
        if (info != 0 || !Arrays.stream(sorted).allMatch(Double::isFinite)) {
            throw new ArithmeticException("the eigenproblem of " + vectors + " is not finite or did not converge");
        }
        return new Eigensystem(sorted, QMatrix.of(vectors));
    }
}
