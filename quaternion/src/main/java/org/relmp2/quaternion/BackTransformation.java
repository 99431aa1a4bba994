package org.relmp2.quaternion;

import java.util.Arrays;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Workspace;

/**
 * Applies the reflections of a {@link Tridiagonalisation} to eigenvectors X, a block at a time: Π (1 − v vᴴ) = 1 − V T
 * Vᴴ. The parts of V lie side by side, so each part of X is read and written by one deep real product.
 */
final class BackTransformation {
    private static final int BLOCK = 64;

    private final Algebra real;
    private final QAlgebra algebra;
    private final QMatrix reflectors;
    private final int order;
    private final int parts;
    private final Matrix v;
    private final Matrix vt;
    private final Matrix overlaps;
    private final Matrix terms;

    BackTransformation(Algebra real, QMatrix reflectors, Workspace workspace) {
        this.real = real;
        this.reflectors = reflectors;
        algebra = new QAlgebra(real);
        order = reflectors.rows();
        parts = reflectors.partCount();
        v = workspace.matrix(order, parts * BLOCK);
        vt = workspace.matrix(order, parts * BLOCK);
        overlaps = workspace.matrix(parts * BLOCK, order);
        terms = workspace.matrix(parts * BLOCK, order);
    }

    void applyTo(QMatrix vectors) {
        Blocking strips = Blocking.even(
                order, Math.max(BLOCK, Math.ceilDiv(order, real.workers().threads())));
        for (int first = Math.floorDiv(order - 2, BLOCK) * BLOCK; first >= 0; first -= BLOCK) {
            int top = first + 1;
            int count = Math.min(BLOCK, order - top);
            load(first, count);
            real.workers()
                    .forEach(
                            strips.count(),
                            (s, _) -> reflect(
                                    vectors.block(top, strips.start(s), order - top, strips.size(s)),
                                    strips.start(s),
                                    count));
        }
    }

    /** Fills in V and V T for so many reflections. */
    private void load(int first, int count) {
        int height = order - first - 1;
        QMatrix block = QMatrix.build(parts, q -> v.block(0, q * count, height, count));
        for (int q = 0; q < parts; q++) {
            block.part(q).assign(reflectors.part(q).block(first + 1, first, height, count));
            for (int c = 1; c < count; c++) {
                block.part(q).block(0, c, c, 1).clear();
            }
        }
        QMatrix target = QMatrix.build(parts, q -> vt.block(0, q * count, height, count));
        algebra.multiply(1, Op.PLAIN, block, Op.PLAIN, triangularFactor(block), 0, target);
    }

    /** Y = Vᴴ X, then X −= (V T) Y, in the columns of the buffers from {@code column} on. */
    private void reflect(QMatrix x, int column, int count) {
        Matrix y = overlaps.block(0, column, parts * count, x.columns());
        Matrix stack = terms.block(0, column, parts * count, x.columns());
        y.clear();
        for (int r = 0; r < parts; r++) {
            real.multiply(1, Op.ADJOINT, v.block(0, 0, x.rows(), parts * count), Op.PLAIN, x.part(r), 0, stack);
            for (int q = 0; q < parts; q++) {
                layer(y, q ^ r).addScaled(Units.sign(Op.ADJOINT, q, Op.PLAIN, r), layer(stack, q));
            }
        }
        for (int p = 0; p < parts; p++) {
            stack.clear();
            for (int q = 0; q < parts; q++) {
                layer(stack, q).addScaled(Units.sign(q, p ^ q), layer(y, p ^ q));
            }
            real.multiply(-1, Op.PLAIN, vt.block(0, 0, x.rows(), parts * count), Op.PLAIN, stack, 1, x.part(p));
        }
    }

    private Matrix layer(Matrix stack, int part) {
        return stack.rowRange(part * stack.rows() / parts, stack.rows() / parts);
    }

    /** Returns T, the inverse of the upper triangle of VᴴV with a unit diagonal. */
    private QMatrix triangularFactor(QMatrix block) {
        QMatrix t = algebra.inner(block, block);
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
}
