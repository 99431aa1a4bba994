package org.relmp2.benchmarks;

import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.relmp2.gaussian.Boys;

/** All orders of the Boys function for 64 arguments, about half of them in the range of its table. */
public class BoysBenchmark extends OneThreadBenchmark {
    private static final int COUNT = 64;

    @Param({"0", "4", "12"})
    int order;

    private final double[] arguments = new Random(1).doubles(COUNT, 0, 100).toArray();
    private final double[] values = new double[(Boys.MAX_ORDER + 1) * COUNT];

    /** For JMH. */
    public BoysBenchmark() {}

    /** One argument at a time. */
    @Benchmark
    public double scalar() {
        double sum = 0;
        for (double t : arguments) {
            Boys.evaluate(order, t, values);
            sum += values[0];
        }
        return sum;
    }

    /** All arguments in vector lanes. */
    @Benchmark
    public double[] vectorised() {
        Boys.evaluate(order, arguments, COUNT, values, COUNT);
        return values;
    }
}
