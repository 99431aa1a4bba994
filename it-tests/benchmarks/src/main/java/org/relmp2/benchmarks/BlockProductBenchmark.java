package org.relmp2.benchmarks;

import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.relmp2.api.Service;
import org.relmp2.api.Workers;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;

/** The product of two square blocks, 2 n³ operations, by each algebra. */
public class BlockProductBenchmark extends OneThreadBenchmark {
    @Param({"openblas", "portable"})
    String provider;

    @Param({"16", "32", "64", "256"})
    int size;

    private Algebra algebra;
    private Matrix factor;
    private Matrix product;

    /** For JMH. */
    public BlockProductBenchmark() {}

    /** Fills the blocks. */
    @Setup
    public void prepare() {
        algebra = context.provider(Service.ALGEBRA, provider).open(Workers.SERIAL);
        Random random = new Random(1);
        factor = Matrix.of(size, size, (_, _) -> random.nextGaussian());
        product = Matrix.zeros(size, size);
    }

    /** Aᵀ A, as in the transformations and pair products. */
    @Benchmark
    public Matrix multiply() {
        algebra.multiply(1, Op.ADJOINT, factor, Op.PLAIN, factor, 0, product);
        return product;
    }
}
