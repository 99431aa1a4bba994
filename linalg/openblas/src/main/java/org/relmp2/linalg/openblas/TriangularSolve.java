package org.relmp2.linalg.openblas;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.Side;

/**
 * Solves with a triangular matrix for many right-hand sides at nearly the speed of a product. OpenBLAS substitutes
 * through the diagonal blocks in scalar code, so here the triangle is halved down to small blocks, and each of those is
 * applied as its inverse, unless it is too ill-conditioned for that.
 */
final class TriangularSolve {
    private static final int LEAF = 96;
    /** With fewer right-hand sides, inverting a block costs more than it saves. */
    private static final int LEAST_SIDES = 4 * LEAF;

    private static final double LARGEST_CONDITION = 1e3;

    private final Side side;
    private final Op op;
    private final MemorySegment buffer;

    private TriangularSolve(Side side, Op op, MemorySegment buffer) {
        this.side = side;
        this.op = op;
        this.buffer = buffer;
    }

    /** Overwrites B with op(L)⁻¹ B or B op(L)⁻¹. */
    static void solve(Side side, Op op, Matrix lower, Matrix b) {
        if ((side == Side.LEFT ? b.columns() : b.rows()) < LEAST_SIDES) {
            Blas.dtrsm(side, op, lower, b);
            return;
        }
        try (Arena arena = Arena.ofConfined()) {
            new TriangularSolve(side, op, arena.allocate(ValueLayout.JAVA_DOUBLE, LEAF * LEAF)).halve(lower, b);
        }
    }

    private void halve(Matrix lower, Matrix b) {
        int order = lower.rows();
        if (order <= LEAF) {
            solveLeaf(lower, b);
            return;
        }
        int cut = Math.ceilDiv(order, LEAF) / 2 * LEAF;
        int rest = order - cut;
        Matrix head = side == Side.LEFT ? b.rowRange(0, cut) : b.columnRange(0, cut);
        Matrix tail = side == Side.LEFT ? b.rowRange(cut, rest) : b.columnRange(cut, rest);
        if ((side == Side.LEFT) == (op == Op.PLAIN)) {
            halve(lower.block(0, 0, cut, cut), head);
            subtract(lower.block(cut, 0, rest, cut), head, tail);
            halve(lower.block(cut, cut, rest, rest), tail);
        } else {
            halve(lower.block(cut, cut, rest, rest), tail);
            subtract(lower.block(cut, 0, rest, cut), tail, head);
            halve(lower.block(0, 0, cut, cut), head);
        }
    }

    private void subtract(Matrix coupling, Matrix solved, Matrix unsolved) {
        if (side == Side.LEFT) {
            Blas.dgemm(-1, op, coupling, Op.PLAIN, solved, 1, unsolved);
        } else {
            Blas.dgemm(-1, Op.PLAIN, solved, op, coupling, 1, unsolved);
        }
    }

    private void solveLeaf(Matrix lower, Matrix b) {
        Matrix inverse = Matrix.over(buffer, lower.rows(), lower.rows());
        inverse.clear();
        for (int k = 0; k < lower.rows(); k++) {
            inverse.set(k, k, 1);
        }
        Blas.dtrsm(Side.LEFT, Op.PLAIN, lower, inverse);
        if (condition(lower, inverse) <= LARGEST_CONDITION) {
            Blas.dtrmm(side, op, inverse, b);
        } else {
            Blas.dtrsm(side, op, lower, b);
        }
    }

    /** Returns the largest column norm of the inverse once the rows of L have length 1, as their scale does no harm. */
    private static double condition(Matrix lower, Matrix inverse) {
        double largest = 0;
        for (int k = 0; k < lower.rows(); k++) {
            double column = inverse.block(k, k, lower.rows() - k, 1).norm();
            largest = Math.max(largest, column * lower.block(k, 0, 1, k + 1).norm());
        }
        return largest;
    }
}
