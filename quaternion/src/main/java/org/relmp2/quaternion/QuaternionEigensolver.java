package org.relmp2.quaternion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Workspace;

/**
 * Diagonalises a Hermitian quaternion matrix as H = (Q D Z) λ (Q D Z)ᴴ. Reflections Q make it tridiagonal, unit
 * quaternions D make that real, and the real eigenvectors Z come from the real algebra. All three keep time-reversal
 * symmetry.
 */
final class QuaternionEigensolver {
    /** The number of reflections that are applied together. */
    private static final int BLOCK = 64;

    private final Algebra real;
    private final QAlgebra algebra;

    QuaternionEigensolver(Algebra real) {
        this.real = real;
        algebra = new QAlgebra(real);
    }

    Eigensystem solve(QMatrix hermitian) {
        int order = hermitian.rows();
        int[] graded = gradedOrder(hermitian.part(0));
        try (var workspace = new Workspace()) {
            QMatrix reflectors = permuted(hermitian, graded, workspace);
            var tridiagonal = new Tridiagonalisation(real, reflectors, workspace);
            tridiagonal.reduce();
            Eigensystem small = real.eigen(tridiagonal.diagonal(), tridiagonal.realSubdiagonal());
            QMatrix vectors = withPhases(tridiagonal.phases(), small.vectors().part(0));
            QMatrix buffer = QMatrix.build(4, _ -> workspace.matrix(order, 2 * BLOCK));
            for (int first = Math.floorDiv(order - 2, BLOCK) * BLOCK; first >= 0; first -= BLOCK) {
                reflect(reflectors, first, vectors, buffer);
            }
            real.workers().forEach(4, (q, _) -> restoreRows(vectors.part(q), graded));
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
        real.workers().forEach(4, (q, _) -> {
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

    private static QMatrix withPhases(Quaternion[] phases, Matrix z) {
        return QMatrix.build(4, q -> Matrix.of(z.rows(), z.columns(), (r, c) -> phases[r].part(q) * z.get(r, c)));
    }

    /** Applies a block of reflections, Π (1 − v vᴴ) = 1 − V T Vᴴ, to the vectors X. */
    private void reflect(QMatrix reflectors, int first, QMatrix vectors, QMatrix buffer) {
        int order = vectors.rows();
        int height = order - first - 1;
        int count = Math.min(BLOCK, height);
        QMatrix v = reflectors.block(first + 1, first, height, count);
        for (int c = 1; c < count; c++) {
            v.block(0, c, c, 1).parts().forEach(Matrix::clear);
        }
        QMatrix vt = buffer.block(0, 0, height, count);
        algebra.multiply(1, Op.PLAIN, v, Op.PLAIN, triangularFactor(v), 0, vt);
        Blocking strips = Blocking.even(
                order, Math.max(BLOCK, Math.ceilDiv(order, real.workers().threads())));
        real.workers().forEach(strips.count(), (s, _) -> {
            QMatrix x = vectors.block(first + 1, strips.start(s), height, strips.size(s));
            QMatrix overlaps = buffer.block(strips.start(s), BLOCK, strips.size(s), count);
            algebra.multiply(1, Op.ADJOINT, x, Op.PLAIN, v, 0, overlaps);
            algebra.multiply(-1, Op.PLAIN, vt, Op.ADJOINT, overlaps, 1, x);
        });
    }

    /** Returns T, the inverse of the upper triangle of VᴴV with a unit diagonal, in place of that triangle. */
    private QMatrix triangularFactor(QMatrix v) {
        QMatrix t = algebra.product(Op.ADJOINT, v, Op.PLAIN, v);
        Quaternion[][] inverse = new Quaternion[t.rows()][t.rows()];
        for (int c = 0; c < t.columns(); c++) {
            Arrays.fill(inverse[c], Quaternion.ZERO);
            inverse[c][c] = Quaternion.ONE;
            for (int k = 0; k < c; k++) {
                Quaternion overlap = Quaternion.at(t, k, c).times(-1);
                for (int r = 0; r <= k; r++) {
                    inverse[c][r] = inverse[c][r].plus(inverse[k][r].times(overlap));
                }
            }
            for (int r = 0; r < t.rows(); r++) {
                inverse[c][r].store(t, r, c);
            }
        }
        return t;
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
