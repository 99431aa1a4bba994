package org.relmp2.sparse.bcsr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.BlockMatrix;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.SparseEngine;
import org.relmp2.testkit.Contexts;
import org.relmp2.testkit.Matrices;
import org.relmp2.testkit.SparseEngineContract;

class BcsrEngineTest extends SparseEngineContract {
    private final Context context = Contexts.standard();

    @Override
    protected SparseEngine provider() {
        return new BcsrEngine();
    }

    @Test
    void screensEachPartByItsOwnNorm() {
        QMatrix dense = QMatrix.build(4, q -> Matrix.of(4, 4, (_, _) -> Math.pow(1e-3, q)));
        Blocking blocks = Blocking.even(4, 2);
        BlockMatrix stored = provider().store(dense, blocks, blocks, 1e-5, context);
        assertEquals(8, stored.storedBlocks());
        assertEquals(Optional.empty(), stored.block(2, 0, 0));
    }

    @Test
    void theWorkOnABandedMatrixGrowsLinearly() {
        long[] work = IntStream.of(200, 400, 600)
                .mapToLong(order -> {
                    Blocking blocks = Blocking.even(order, 10);
                    Matrix band = Matrix.of(order, order, (r, c) -> Math.exp(-Math.abs(r - c)));
                    BlockMatrix a = provider().store(QMatrix.of(band), blocks, blocks, 1e-30, context);
                    return provider()
                            .multiply(Op.PLAIN, a, Op.PLAIN, a, 1e-8, context)
                            .operations();
                })
                .toArray();
        assertEquals(work[1] - work[0], work[2] - work[1]);
        assertTrue(work[2] < 0.01 * 2 * 600 * 600 * 600);
    }

    @Test
    void dropsABlockWhoseTermsCancel() {
        Blocking two = Blocking.ofSizes(1, 1);
        QMatrix rotation = QMatrix.of(Matrix.of(2, 2, (r, c) -> r > c ? -1 : 1));
        BlockMatrix a = provider().store(rotation, two, two, 0, context);
        assertEquals(
                2,
                provider()
                        .multiply(Op.ADJOINT, a, Op.PLAIN, a, 1e-8, context)
                        .matrix()
                        .storedBlocks());
    }

    @Test
    void neverScreensAwayANaN() {
        Blocking one = Blocking.ofSizes(1);
        BlockMatrix a = provider().store(Matrices.diagonal(Double.NaN), one, one, 1, context);
        assertEquals(
                Double.NaN,
                provider()
                        .multiply(Op.PLAIN, a, Op.PLAIN, a, 1, context)
                        .matrix()
                        .norm(0, 0, 0));
    }
}
