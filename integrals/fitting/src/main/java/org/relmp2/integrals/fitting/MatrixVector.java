package org.relmp2.integrals.fitting;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.relmp2.api.Workers;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;

/** Products of a wide matrix and a vector, which read the matrix once. No result depends on the number of threads. */
final class MatrixVector {
    private static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();
    private static final int COLUMNS_PER_STEP = 2048;

    private MatrixVector() {}

    /** Adds A x to y, with x read from an offset on. */
    static void addProduct(Matrix a, double[] x, int offset, double[] y, Workers workers) {
        Blocking steps = Blocking.even(a.columns(), COLUMNS_PER_STEP);
        double[][] sums = new double[steps.count()][a.rows()];
        workers.forEach(steps.count(), (step, _) -> {
            for (int c = steps.start(step); c < steps.end(step); c++) {
                addColumn(x[offset + c], a.segment(), (long) c * a.stride(), sums[step]);
            }
        });
        for (double[] sum : sums) {
            Arrays.setAll(y, r -> y[r] + sum[r]);
        }
    }

    /** Adds Aᵀ x to y, from an offset on. */
    static void addTransposedProduct(Matrix a, double[] x, double[] y, int offset, Workers workers) {
        Blocking steps = Blocking.even(a.columns(), COLUMNS_PER_STEP);
        workers.forEach(steps.count(), (step, _) -> {
            for (int c = steps.start(step); c < steps.end(step); c++) {
                y[offset + c] += dotColumn(a.segment(), (long) c * a.stride(), x);
            }
        });
    }

    private static void addColumn(double factor, MemorySegment data, long start, double[] sum) {
        DoubleVector weight = DoubleVector.broadcast(LANES, factor);
        int r = 0;
        for (; r < LANES.loopBound(sum.length); r += LANES.length()) {
            DoubleVector.fromMemorySegment(LANES, data, (start + r) * Double.BYTES, ORDER)
                    .fma(weight, DoubleVector.fromArray(LANES, sum, r))
                    .intoArray(sum, r);
        }
        for (; r < sum.length; r++) {
            sum[r] += factor * data.getAtIndex(ValueLayout.JAVA_DOUBLE, start + r);
        }
    }

    private static double dotColumn(MemorySegment data, long start, double[] x) {
        DoubleVector lanes = DoubleVector.zero(LANES);
        int r = 0;
        for (; r < LANES.loopBound(x.length); r += LANES.length()) {
            lanes = DoubleVector.fromMemorySegment(LANES, data, (start + r) * Double.BYTES, ORDER)
                    .fma(DoubleVector.fromArray(LANES, x, r), lanes);
        }
        double sum = lanes.reduceLanes(VectorOperators.ADD);
        for (; r < x.length; r++) {
            sum += x[r] * data.getAtIndex(ValueLayout.JAVA_DOUBLE, start + r);
        }
        return sum;
    }
}
