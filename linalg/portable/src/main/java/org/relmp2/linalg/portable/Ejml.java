package org.relmp2.linalg.portable;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQREigenHelper_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.TridiagonalDecompositionHouseholder_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;
import org.relmp2.api.CalculationException;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.options.ByteSize;

/** The factorisations that EJML does, on copies of the matrices in the heap. */
final class Ejml {
    /** The share of the heap that the copies may take. */
    private static final double HEAP_SHARE = 0.7;

    private Ejml() {}

    static boolean cholesky(Matrix a) {
        DMatrixRMaj factor = symmetricCopy(a);
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(factor)
                || MatrixFeatures_DDRM.hasUncountable(factor)) {
            return false;
        }
        for (int c = 0; c < a.columns(); c++) {
            for (int r = 0; r < a.rows(); r++) {
                a.set(r, c, r < c ? 0 : factor.get(r, c));
            }
        }
        return true;
    }

    static Eigensystem eigen(Matrix symmetric) {
        int order = symmetric.rows();
        requireHeap(order, 2L * order);
        var householder = new TridiagonalDecompositionHouseholder_DDRM();
        householder.decompose(symmetricCopy(symmetric));
        double[] diagonal = new double[order];
        double[] subdiagonal = new double[order];
        householder.getDiagonal(diagonal, subdiagonal);
        return iterate(diagonal, subdiagonal, householder.getQ(null, true));
    }

    static Eigensystem eigen(double[] diagonal, double[] subdiagonal) {
        int order = diagonal.length;
        requireHeap(order, order);
        return iterate(diagonal.clone(), Arrays.copyOf(subdiagonal, order), CommonOps_DDRM.identity(order));
    }

    static Matrix solve(Matrix a, Matrix b) {
        requireHeap(a.rows(), 2L * (a.columns() + b.columns()));
        var solver = new LinearSolverLu_DDRM(new LUDecompositionAlt_DDRM());
        var solution = new DMatrixRMaj(b.rows(), b.columns());
        solver.setA(copy(a.rows(), a.columns(), a::get));
        solver.solve(copy(b.rows(), b.columns(), b::get), solution);
        if (MatrixFeatures_DDRM.hasUncountable(solution)) {
            throw new ArithmeticException(a + " is singular or not finite");
        }
        return Matrix.of(b.rows(), b.columns(), solution::get);
    }

    /** Runs the QR iteration on a tridiagonal matrix, and rotates the rows of a basis into the eigenvectors. */
    private static Eigensystem iterate(double[] diagonal, double[] subdiagonal, DMatrixRMaj basis) {
        int order = diagonal.length;
        boolean finite = DoubleStream.concat(Arrays.stream(diagonal), Arrays.stream(subdiagonal))
                .allMatch(Double::isFinite);
        var state = new SymmetricQREigenHelper_DDRM();
        state.init(diagonal, subdiagonal, order);
        state.setQ(basis);
        var qr = new SymmetricQrAlgorithm_DDRM(state);
        qr.setFastEigenvalues(false);
        if (!finite || !qr.process(order, null, null)) {
            throw new ArithmeticException("the eigenproblem of order " + order + " is not finite or did not converge");
        }
        int[] rising = IntStream.range(0, order)
                .boxed()
                .sorted(Comparator.comparingDouble(qr::getEigenvalue))
                .mapToInt(k -> k)
                .toArray();
        return new Eigensystem(
                Arrays.stream(rising).mapToDouble(qr::getEigenvalue).toArray(),
                QMatrix.of(Matrix.of(order, order, (r, c) -> basis.get(rising[c], r))));
    }

    private static DMatrixRMaj symmetricCopy(Matrix lower) {
        return copy(lower.rows(), lower.rows(), (r, c) -> lower.get(Math.max(r, c), Math.min(r, c)));
    }

    private static DMatrixRMaj copy(int rows, int columns, Matrix.Elements elements) {
        var copy = new DMatrixRMaj(rows, columns);
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++) {
                copy.set(r, c, elements.at(r, c));
            }
        }
        return copy;
    }

    private static void requireHeap(int order, long columns) {
        long needed = (long) (order * columns * Double.BYTES / HEAP_SHARE);
        if (needed > Runtime.getRuntime().maxMemory()) {
            throw new CalculationException(
                    "The portable algebra needs a Java heap of " + ByteSize.format(needed) + " for a matrix of order "
                            + order + ". Use --algebra openblas, or give Java more heap with -Xmx.");
        }
    }
}
