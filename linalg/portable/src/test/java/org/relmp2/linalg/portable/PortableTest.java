package org.relmp2.linalg.portable;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.relmp2.api.Workers;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.spi.DenseAlgebra;
import org.relmp2.testkit.DenseAlgebraContract;
import org.relmp2.testkit.Matrices;

class PortableTest extends DenseAlgebraContract {
    @Override
    protected DenseAlgebra provider() {
        return new Portable();
    }

    /** On one thread nothing is cut beforehand, so these sizes pass every cache block of the product. */
    @Test
    void crossesTheCacheBlocks() {
        Algebra algebra = provider().open(Workers.SERIAL);
        Matrix a = Matrices.random(530, 270, new SplittableRandom(1));
        Matrix expected = Matrices.product(Op.PLAIN, a, Op.ADJOINT, a);
        Matrices.assertClose(expected, algebra.product(Op.PLAIN, a, Op.ADJOINT, a), 1e-12);
        Matrix lower = Matrix.zeros(530, 530);
        algebra.rankUpdate(1, Op.PLAIN, a, 0, lower);
        Matrices.assertClose(Matrices.lowerTriangle(expected, 0), lower, 1e-12);
    }
}
