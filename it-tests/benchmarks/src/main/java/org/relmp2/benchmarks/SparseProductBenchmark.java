package org.relmp2.benchmarks;

import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.relmp2.api.Service;
import org.relmp2.api.linalg.BlockMatrix;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.SparseEngine;

/** The square of a matrix of order 1024 that decays away from its diagonal, by each sparse engine. */
public class SparseProductBenchmark extends OneThreadBenchmark {
    private static final int ORDER = 1024;
    private static final double DECAY_LENGTH = 6;
    private static final double THRESHOLD = 1e-8;

    @Param({"bcsr", "dense"})
    String provider;

    @Param({"1", "4"})
    int partCount;

    @Param({"32"})
    int blockSize;

    private SparseEngine engine;
    private BlockMatrix matrix;

    /** For JMH. */
    public SparseProductBenchmark() {}

    /** Stores the matrix. */
    @Setup
    public void prepare() {
        engine = context.provider(Service.ENGINE, provider);
        Random random = new Random(1);
        QMatrix dense = QMatrix.build(
                partCount,
                _ -> Matrix.of(
                        ORDER, ORDER, (r, c) -> random.nextGaussian() * Math.exp(-Math.abs(r - c) / DECAY_LENGTH)));
        Blocking blocks = Blocking.even(ORDER, blockSize);
        matrix = engine.store(dense, blocks, blocks, THRESHOLD, context);
    }

    /** A A, filtered. */
    @Benchmark
    public SparseEngine.Product multiply() {
        return engine.multiply(Op.PLAIN, matrix, Op.PLAIN, matrix, THRESHOLD, context);
    }
}
