package org.relmp2.integrals.threeindex;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.relmp2.api.linalg.Matrix;

/** Vector loops over runs of consecutive elements of {@link MixedMatrix}es. */
public final class MixedRuns {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Float> FLOATS =
            VectorSpecies.of(float.class, VectorShape.forBitSize(Math.max(64, DOUBLES.vectorBitSize() / 2)));

    private static final int LANES = DOUBLES.length();
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();

    private static final int TRANSPOSED_TOGETHER = 64;

    private MixedRuns() {}

    /** Copies a run. */
    public static void copy(MixedMatrix source, long from, MixedMatrix target, long to, int length) {
        MemorySegment in = offHeap(source.segment());
        MemorySegment out = offHeap(target.segment());
        boolean single = source.single();
        if (single == target.single()) {
            long size = single ? Float.BYTES : Double.BYTES;
            MemorySegment.copy(in, from * size, out, to * size, length * size);
            return;
        }
        int k = 0;
        for (; k + LANES <= length; k += LANES) {
            store(load(in, single, from + k), out, !single, to + k);
        }
        for (; k < length; k++) {
            set(out, !single, to + k, get(in, single, from + k));
        }
    }

    /** Fills an array with a run. */
    public static void read(MixedMatrix source, long from, double[] target) {
        MemorySegment in = offHeap(source.segment());
        boolean single = source.single();
        int k = 0;
        for (; k + LANES <= target.length; k += LANES) {
            load(in, single, from + k).intoArray(target, k);
        }
        for (; k < target.length; k++) {
            target[k] = get(in, single, from + k);
        }
    }

    /** Overwrites a run with an array. */
    public static void write(double[] source, MixedMatrix target, long to) {
        MemorySegment out = offHeap(target.segment());
        boolean single = target.single();
        int k = 0;
        for (; k + LANES <= source.length; k += LANES) {
            store(DoubleVector.fromArray(DOUBLES, source, k), out, single, to + k);
        }
        for (; k < source.length; k++) {
            set(out, single, to + k, source[k]);
        }
    }

    /** Copies the rows of a block into arrays. It takes a few columns at a time, so that their loads overlap. */
    public static void readRows(MixedMatrix block, double[][] rows) {
        MemorySegment in = offHeap(block.segment());
        boolean single = block.single();
        long step = block.stride();
        for (int first = 0, columns = block.columns(); first < columns; first += TRANSPOSED_TOGETHER) {
            int end = Math.min(columns, first + TRANSPOSED_TOGETHER);
            for (int r = 0, height = block.rows(); r < height; r++) {
                double[] row = rows[r];
                for (int c = first; c < end; c++) {
                    row[c] = get(in, single, r + c * step);
                }
            }
        }
    }

    /** Adds one run to another that is no more precise. */
    public static void add(MixedMatrix source, long from, MixedMatrix target, long to, int length) {
        MemorySegment in = offHeap(source.segment());
        MemorySegment out = offHeap(target.segment());
        boolean singleIn = source.single();
        boolean singleOut = target.single();
        int whole = length - length % LANES;
        if (singleIn) {
            addSingles(in, from, out, to, whole);
        } else if (singleOut) {
            addRounding(in, from, out, to, whole);
        } else {
            addDoubles(in, from, out, to, whole);
        }
        for (int k = whole; k < length; k++) {
            set(out, singleOut, to + k, get(in, singleIn, from + k) + get(out, singleOut, to + k));
        }
    }

    /** Overwrites two matrices A and B of one precision with A + B and A − B. */
    public static void sumAndDifference(MixedMatrix a, MixedMatrix b) {
        MemorySegment first = offHeap(a.segment());
        MemorySegment second = offHeap(b.segment());
        boolean single = a.single();
        for (int c = 0, rows = a.rows(); c < a.columns(); c++) {
            long i = a.index(0, c);
            long j = b.index(0, c);
            int k = 0;
            for (; k + LANES <= rows; k += LANES) {
                DoubleVector x = load(first, single, i + k);
                DoubleVector y = load(second, single, j + k);
                store(x.add(y), first, single, i + k);
                store(x.sub(y), second, single, j + k);
            }
            for (; k < rows; k++) {
                double x = get(first, single, i + k);
                double y = get(second, single, j + k);
                set(first, single, i + k, x + y);
                set(second, single, j + k, x - y);
            }
        }
    }

    /** Returns the columns of a matrix as arrays. */
    public static List<double[]> columnsOf(Matrix matrix) {
        double[][] columns = new double[matrix.columns()][matrix.rows()];
        for (int c = 0; c < columns.length; c++) {
            matrix.read(0, c, columns[c], 0, matrix.rows());
        }
        return List.of(columns);
    }

    /** Adds a multiple of a block to some rows of some columns of a matrix. */
    public static void scatter(double factor, MixedMatrix block, int[] rows, int[] columns, Matrix sum) {
        MemorySegment in = offHeap(block.segment());
        MemorySegment out = offHeap(sum.segment());
        boolean single = block.single();
        for (int c = 0; c < columns.length; c++) {
            long from = block.index(0, c);
            long to = (long) columns[c] * sum.stride();
            for (int r = 0; r < rows.length; r++) {
                long at = to + rows[r];
                out.setAtIndex(JAVA_DOUBLE, at, out.getAtIndex(JAVA_DOUBLE, at) + factor * get(in, single, from + r));
            }
        }
    }

    /** Adds A x to y, where x is read from an offset on. */
    public static void addProduct(MixedMatrix a, double[] x, int offset, double[] y) {
        MemorySegment in = offHeap(a.segment());
        boolean single = a.single();
        int rows = a.rows();
        long step = a.stride();
        for (int c = 0, columns = a.columns(); c < columns; c += 2) {
            // An odd last column is paired with itself, without weight.
            boolean paired = c + 1 < columns;
            long first = c * step;
            long second = paired ? first + step : first;
            double x0 = x[offset + c];
            double x1 = paired ? x[offset + c + 1] : 0;
            DoubleVector w0 = DoubleVector.broadcast(DOUBLES, x0);
            DoubleVector w1 = DoubleVector.broadcast(DOUBLES, x1);
            int r = 0;
            for (; r + LANES <= rows; r += LANES) {
                DoubleVector sum = load(in, single, first + r).fma(w0, DoubleVector.fromArray(DOUBLES, y, r));
                load(in, single, second + r).fma(w1, sum).intoArray(y, r);
            }
            for (; r < rows; r++) {
                y[r] += x0 * get(in, single, first + r) + x1 * get(in, single, second + r);
            }
        }
    }

    /** Adds Aᵀ x to y, where both are taken from an offset on. */
    public static void addTransposedProduct(MixedMatrix a, double[] x, int from, double[] y, int to) {
        MemorySegment in = offHeap(a.segment());
        boolean single = a.single();
        int rows = a.rows();
        long step = a.stride();
        for (int c = 0, columns = a.columns(); c < columns; c += 2) {
            boolean paired = c + 1 < columns;
            long first = c * step;
            long second = paired ? first + step : first;
            DoubleVector lanes0 = DoubleVector.zero(DOUBLES);
            DoubleVector lanes1 = lanes0;
            int r = 0;
            for (; r + LANES <= rows; r += LANES) {
                DoubleVector weights = DoubleVector.fromArray(DOUBLES, x, from + r);
                lanes0 = load(in, single, first + r).fma(weights, lanes0);
                lanes1 = load(in, single, second + r).fma(weights, lanes1);
            }
            double sum0 = lanes0.reduceLanes(VectorOperators.ADD);
            double sum1 = lanes1.reduceLanes(VectorOperators.ADD);
            for (; r < rows; r++) {
                sum0 += x[from + r] * get(in, single, first + r);
                sum1 += x[from + r] * get(in, single, second + r);
            }
            y[to + c] += sum0;
            if (paired) {
                y[to + c + 1] += sum1;
            }
        }
    }

    /** Overwrites a column with some elements of an array. */
    static void gather(double[] source, int[] places, Matrix target, int column) {
        MemorySegment out = offHeap(target.segment());
        long first = (long) column * target.stride();
        for (int k = 0; k < places.length; k++) {
            out.setAtIndex(JAVA_DOUBLE, first + k, source[places[k]]);
        }
    }

    /**
     * Returns native memory as it is. The call shows the JIT its class; without that, some runs call a method for each
     * load, and take five times as long.
     */
    static MemorySegment offHeap(MemorySegment memory) {
        if (!memory.isNative()) {
            throw new IllegalArgumentException("the memory is on the heap");
        }
        return memory;
    }

    // Each precision has a loop of its own. With all in one method the JIT stops inlining, and boxes the vectors.
    private static void addSingles(MemorySegment source, long from, MemorySegment target, long to, int length) {
        MemorySegment in = offHeap(source);
        MemorySegment out = offHeap(target);
        for (int k = 0; k < length; k += LANES) {
            FloatVector.fromMemorySegment(FLOATS, in, (from + k) * Float.BYTES, ORDER)
                    .add(FloatVector.fromMemorySegment(FLOATS, out, (to + k) * Float.BYTES, ORDER))
                    .intoMemorySegment(out, (to + k) * Float.BYTES, ORDER);
        }
    }

    private static void addRounding(MemorySegment source, long from, MemorySegment target, long to, int length) {
        MemorySegment in = offHeap(source);
        MemorySegment out = offHeap(target);
        for (int k = 0; k < length; k += LANES) {
            ((FloatVector) DoubleVector.fromMemorySegment(DOUBLES, in, (from + k) * Double.BYTES, ORDER)
                            .convertShape(VectorOperators.D2F, FLOATS, 0))
                    .add(FloatVector.fromMemorySegment(FLOATS, out, (to + k) * Float.BYTES, ORDER))
                    .intoMemorySegment(out, (to + k) * Float.BYTES, ORDER);
        }
    }

    private static void addDoubles(MemorySegment source, long from, MemorySegment target, long to, int length) {
        MemorySegment in = offHeap(source);
        MemorySegment out = offHeap(target);
        for (int k = 0; k < length; k += LANES) {
            DoubleVector.fromMemorySegment(DOUBLES, in, (from + k) * Double.BYTES, ORDER)
                    .add(DoubleVector.fromMemorySegment(DOUBLES, out, (to + k) * Double.BYTES, ORDER))
                    .intoMemorySegment(out, (to + k) * Double.BYTES, ORDER);
        }
    }

    private static DoubleVector load(MemorySegment data, boolean single, long index) {
        return single
                ? (DoubleVector) FloatVector.fromMemorySegment(FLOATS, data, index * Float.BYTES, ORDER)
                        .convertShape(VectorOperators.F2D, DOUBLES, 0)
                : DoubleVector.fromMemorySegment(DOUBLES, data, index * Double.BYTES, ORDER);
    }

    private static void store(DoubleVector values, MemorySegment data, boolean single, long index) {
        if (single) {
            values.convertShape(VectorOperators.D2F, FLOATS, 0).intoMemorySegment(data, index * Float.BYTES, ORDER);
        } else {
            values.intoMemorySegment(data, index * Double.BYTES, ORDER);
        }
    }

    private static double get(MemorySegment data, boolean single, long index) {
        return single ? data.getAtIndex(JAVA_FLOAT, index) : data.getAtIndex(JAVA_DOUBLE, index);
    }

    private static void set(MemorySegment data, boolean single, long index, double value) {
        if (single) {
            data.setAtIndex(JAVA_FLOAT, index, (float) value);
        } else {
            data.setAtIndex(JAVA_DOUBLE, index, value);
        }
    }
}
