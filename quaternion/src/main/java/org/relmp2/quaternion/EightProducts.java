package org.relmp2.quaternion;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;

/**
 * A product of quaternion matrices from eight real products in place of sixteen (Howell and Lafon, 1975).
 *
 * <p>Four products of Hadamard transforms give h_p = Σ_q A_q B_(q xor p). Each part of the true product is ±h_p but for
 * the sign of one term, and four more products mend those.
 */
final class EightProducts {
    /** With a smaller side, the sums cost more than the products that they save. */
    private static final int LEAST_SIDE = 128;

    private static final int PARTS = 4;
    private static final int COLUMNS_PER_STEP = 64;

    /** The part of A in the term of each part of the product whose sign differs from the others. */
    private static final int[] ODD = {0, 3, 1, 2};

    private final Algebra real;

    /** Memory for the sums that no thread uses now. Fresh memory costs as much as the sums themselves. */
    private final Queue<MemorySegment> spare = new ConcurrentLinkedQueue<>();

    EightProducts(Algebra real) {
        this.real = real;
    }

    /** Tells whether it can do a product, and gains by it. */
    static boolean suits(QMatrix a, QMatrix b, QMatrix c) {
        return Stream.of(a, b, c)
                .allMatch(m -> m.partCount() == PARTS && Math.min(m.rows(), m.columns()) >= LEAST_SIDE);
    }

    /** Sets C = α op(A) op(B). */
    void multiply(double alpha, Op opA, QMatrix a, Op opB, QMatrix b, QMatrix c) {
        MemorySegment memory = room(bytes(a) + bytes(b));
        Matrix left = Matrix.over(memory, a.rows(), a.columns());
        Matrix right = Matrix.over(memory.asSlice(bytes(a)), b.rows(), b.columns());
        for (int k = 0; k < PARTS; k++) {
            byColumns(a, transform(opA, k), List.of(left));
            byColumns(b, transform(opB, k), List.of(right));
            real.multiply(alpha / PARTS, opA, left, opB, right, 0, c.part(k));
        }
        spare.add(memory);
        byColumns(c, EightProducts::transformBack, c.parts());
        for (int p = 0; p < PARTS; p++) {
            int q = ODD[p];
            real.multiply(2 * alpha * Units.sign(opA, q, opB, p ^ q), opA, a.part(q), opB, b.part(p ^ q), 1, c.part(p));
        }
    }

    private MemorySegment room(long bytes) {
        MemorySegment memory = spare.poll();
        return memory != null && memory.byteSize() >= bytes
                ? memory
                : Matrix.zeros(Math.toIntExact(Math.ceilDiv(bytes, 8 * Double.BYTES)), 9)
                        .segment();
    }

    private static long bytes(QMatrix m) {
        return (long) m.rows() * m.columns() * Double.BYTES;
    }

    /** Reads each column's parts into arrays, whose loops the JIT vectorises, and writes the leading ones back. */
    private void byColumns(QMatrix source, Consumer<double[][]> change, List<Matrix> targets) {
        Blocking runs = Blocking.even(source.columns(), COLUMNS_PER_STEP);
        real.workers().forEach(runs.count(), (run, _) -> {
            double[][] parts = new double[PARTS][source.rows()];
            for (int c = runs.start(run); c < runs.end(run); c++) {
                for (int q = 0; q < PARTS; q++) {
                    source.part(q).read(0, c, parts[q], 0, source.rows());
                }
                change.accept(parts);
                for (int q = 0; q < targets.size(); q++) {
                    targets.get(q).write(0, c, parts[q], 0, source.rows());
                }
            }
        });
    }

    /** Puts component k of the Hadamard transform in the place of the real part. */
    private static Consumer<double[][]> transform(Op op, int k) {
        double conjugation = op == Op.ADJOINT ? -1 : 1;
        return parts -> {
            for (int q = 1; q < PARTS; q++) {
                add(Integer.bitCount(k & q) % 2 == 0 ? conjugation : -conjugation, parts[q], parts[0]);
            }
        };
    }

    /** Turns the four products into −h_0, h_1, h_2 and h_3. */
    private static void transformBack(double[][] parts) {
        butterfly(1, parts[0], parts[1]);
        butterfly(1, parts[2], parts[3]);
        butterfly(-1, parts[0], parts[2]);
        butterfly(1, parts[1], parts[3]);
    }

    private static void add(double factor, double[] term, double[] sum) {
        for (int r = 0; r < sum.length; r++) {
            sum[r] += factor * term[r];
        }
    }

    private static void butterfly(double signOfSum, double[] x, double[] y) {
        for (int r = 0; r < x.length; r++) {
            double sum = x[r] + y[r];
            y[r] = x[r] - y[r];
            x[r] = signOfSum * sum;
        }
    }
}
