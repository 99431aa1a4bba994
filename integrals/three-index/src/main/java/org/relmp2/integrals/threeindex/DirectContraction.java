package org.relmp2.integrals.threeindex;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.relmp2.integrals.threeindex.ScatteredTile.HEIGHT_BYTES;
import static org.relmp2.integrals.threeindex.ScatteredTile.WIDTH;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * Does the sums of a {@link ShellContraction} in single precision, and reads the integrals where they lie. With the few
 * orbitals that reach a shell, gathering and packing them for BLAS would take longer than the product. It is for one thread.
 */
public final class DirectContraction implements PerWorker.Scratch {
    /** The bytes that it may read beyond the last integral. */
    public static final int PADDING = HEIGHT_BYTES;

    private static final int CACHE_LINE = 64;

    private final Buffer rounded = new Buffer();
    private final Buffer product = new Buffer();
    private float[] coefficients = {};
    private List<double[]> loaded = List.of();
    private int[] loadedFunctions = {};

    /** Keeps the JIT from dropping the reads of {@link #fetch}. */
    @SuppressWarnings("UnusedVariable")
    private int fetched;

    /**
     * Hands over T for one μ after another, as a view [P, i] and the place of μ in its shell.
     *
     * @param integrals with {@link #PADDING}, if they are in single precision
     * @param columns the columns i, each with its coefficients of all functions
     */
    void apply(
            ShellPartners partners, IntegralSlab integrals, List<double[]> columns, ObjIntConsumer<MixedMatrix> out) {
        int count = columns.size();
        int width = Math.ceilDiv(count, WIDTH) * WIDTH;
        load(columns, partners.functions(), width);
        MixedMatrix slab = integrals.values();
        long height = MixedMatrix.bytes(slab.rows(), 1, true);
        long step = Math.ceilDiv(height, HEIGHT_BYTES) * HEIGHT_BYTES;
        MixedMatrix result = MixedMatrix.in(product, (int) (step / Float.BYTES), width, true);
        int[] firstColumns = partners.firstColumns(integrals);
        long[] places = new long[partners.functions().length];
        for (int mu = 0; mu < partners.size(); mu++) {
            partners.locate(mu, firstColumns, height, places);
            MemorySegment memory = slab.single() ? fetch(slab.segment(), places, height) : round(slab, places, step);
            for (long row = 0; row < height; row += HEIGHT_BYTES) {
                for (int t = 0; t < count; t += WIDTH) {
                    ScatteredTile.multiply(
                            memory,
                            places,
                            row,
                            coefficients,
                            t * places.length,
                            result.segment(),
                            row + t * step,
                            step);
                }
            }
            out.accept(result.block(0, 0, slab.rows(), count), mu);
        }
    }

    @Override
    public void close() {
        rounded.close();
        product.close();
    }

    /** Gathers the coefficients, unless they are those of the site before. */
    private void load(List<double[]> columns, int[] functions, int width) {
        if (!columns.equals(loaded) || !Arrays.equals(functions, loadedFunctions)) {
            loaded = columns;
            loadedFunctions = functions;
            int length = width * functions.length;
            coefficients = coefficients.length < length ? new float[length + length / 4] : coefficients;
            for (int t = 0; t < columns.size(); t++) {
                gather(columns.get(t), functions, coefficients, t / WIDTH * WIDTH * functions.length + t % WIDTH);
            }
        }
    }

    /** Brings the columns into the cache, in the order of their memory. The tiles would wait for one line at a time. */
    private MemorySegment fetch(MemorySegment memory, long[] places, long height) {
        int sum = 0;
        for (long place : places) {
            for (long at = place, end = place + height; at < end; at += CACHE_LINE) {
                sum += memory.get(JAVA_BYTE, at);
            }
        }
        fetched += sum;
        return memory;
    }

    /** Returns the columns in single precision, a step apart, and moves their places there. */
    private MemorySegment round(MixedMatrix slab, long[] places, long step) {
        MixedMatrix singles = MixedMatrix.in(rounded, (int) (step / Float.BYTES), places.length, true);
        for (int k = 0; k < places.length; k++) {
            MixedRuns.copy(slab, places[k] / Float.BYTES, singles, singles.index(0, k), slab.rows());
            places[k] = k * step;
        }
        return singles.segment();
    }

    private static void gather(double[] column, int[] functions, float[] out, int first) {
        for (int k = 0; k < functions.length; k++) {
            out[first + k * WIDTH] = (float) column[functions[k]];
        }
    }
}
