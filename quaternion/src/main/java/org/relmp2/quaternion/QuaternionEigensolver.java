package org.relmp2.quaternion;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Workspace;

/**
 * Diagonalises a Hermitian complex or quaternion matrix as H = (Q D Z) λ (Q D Z)ᴴ. Reflections Q make it tridiagonal, unit
 * quaternions D make that real, and the real eigenvectors Z come from the real algebra. All three keep time-reversal
 * symmetry.
 */
final class QuaternionEigensolver {
    private final Algebra real;

    QuaternionEigensolver(Algebra real) {
        this.real = real;
    }

    Eigensystem solve(QMatrix hermitian) {
        int parts = hermitian.partCount();
        int[] graded = gradedOrder(hermitian.part(0));
        try (var workspace = Workspace.of(real.workers())) {
            QMatrix reflectors = permuted(hermitian, graded, workspace);
            var tridiagonal = new Tridiagonalisation(real, reflectors, workspace);
            tridiagonal.reduce();
            Eigensystem small = real.eigen(tridiagonal.diagonal(), tridiagonal.realSubdiagonal());
            QMatrix vectors =
                    withPhases(parts, tridiagonal.phases(), small.vectors().part(0));
            new BackTransformation(real, reflectors, workspace).applyTo(vectors);
            real.workers().forEach(parts, (q, _) -> restoreRows(vectors.part(q), graded));
            return new Eigensystem(small.values(), vectors);
        }
    }

    /** With the large elements eliminated first, small eigenvalues keep their digits beside very large ones. */
    private static int[] gradedOrder(Matrix m) {
        return IntStream.range(0, m.rows())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -Math.abs(m.get(k, k))))
                .mapToInt(k -> k)
                .toArray();
    }

    /** Returns the lower triangle with the rows and columns in another order. */
    private QMatrix permuted(QMatrix hermitian, int[] order, Workspace workspace) {
        QMatrix result = hermitian.map(_ -> workspace.matrix(order.length, order.length));
        real.workers().forEach(hermitian.partCount(), (q, _) -> {
            Matrix source = hermitian.part(q);
            Matrix target = result.part(q);
            for (int c = 0; c < order.length; c++) {
                for (int r = q == 0 ? c : c + 1; r < order.length; r++) {
                    int i = order[r];
                    int j = order[c];
                    target.set(r, c, i >= j ? source.get(i, j) : Units.conjugation(q) * source.get(j, i));
                }
            }
        });
        return result;
    }

    private static QMatrix withPhases(int parts, Quaternion[] phases, Matrix z) {
        return QMatrix.build(parts, q -> Matrix.of(z.rows(), z.columns(), (r, c) -> phases[r].part(q) * z.get(r, c)));
    }

    private static void restoreRows(Matrix m, int[] order) {
        double[] column = new double[m.rows()];
        for (int c = 0; c < m.columns(); c++) {
            m.read(0, c, column, 0, column.length);
            for (int r = 0; r < column.length; r++) {
                m.set(order[r], c, column[r]);
            }
        }
    }
}
