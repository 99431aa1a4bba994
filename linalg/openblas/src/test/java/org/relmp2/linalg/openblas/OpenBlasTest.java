package org.relmp2.linalg.openblas;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.relmp2.api.Workers;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.spi.DenseAlgebra;
import org.relmp2.testkit.DenseAlgebraContract;

class OpenBlasTest extends DenseAlgebraContract {
    @Override
    protected DenseAlgebra provider() {
        return new OpenBlas();
    }

    @Test
    void diagonalisesALargeMatrixOnTheLibrarysThreads() {
        int order = 640;
        Matrix chain = Matrix.of(order, order, (r, c) -> Math.abs(r - c) == 1 ? 1 : 0);
        Eigensystem eigen = provider().open(new Workers(2, () -> false)).eigen(chain);
        assertEquals(-2 * Math.cos(Math.PI / (order + 1)), eigen.value(0), 1e-13);
    }

    @Test
    void refusesAMatrixWhoseMemoryIsFreed() {
        Matrix freed;
        try (var workspace = new Workspace()) {
            freed = workspace.matrix(4, 4);
        }
        assertThrows(
                IllegalStateException.class,
                () -> provider().open(Workers.SERIAL).product(freed, freed));
    }
}
