package org.relmp2.sparse.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.SparseEngine;
import org.relmp2.testkit.Contexts;
import org.relmp2.testkit.Fixtures;
import org.relmp2.testkit.SparseEngineContract;

class DenseEngineTest extends SparseEngineContract {
    @Override
    protected SparseEngine provider() {
        return new DenseEngine();
    }

    @Test
    void keepsTheFilesOrderAndEvenZeroBlocks() {
        assertArrayEquals(
                new int[] {0, 1, 2}, provider().atomOrder(Fixtures.water().molecule()));
        Blocking blocks = Blocking.even(6, 2);
        assertEquals(
                9,
                provider()
                        .store(QMatrix.zeros(1, 6, 6), blocks, blocks, 1, Contexts.standard())
                        .storedBlocks());
    }
}
