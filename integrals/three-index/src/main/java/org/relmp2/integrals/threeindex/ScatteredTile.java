package org.relmp2.integrals.threeindex;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** A tile of A B in single precision, for columns of A that are read where they lie. A wider one would spill on AVX2. */
final class ScatteredTile {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final ByteOrder ORDER = ByteOrder.nativeOrder();
    private static final int VECTOR = SPECIES.vectorByteSize();

    static final int HEIGHT_BYTES = 2 * VECTOR;
    static final int WIDTH = 5;

    private ScatteredTile() {}

    /**
     * Writes the tile that begins at a row, to a place and with a step between its columns. All places are in bytes.
     *
     * @param b from {@code first} on, {@link #WIDTH} numbers for each column of A
     */
    static void multiply(
            MemorySegment source,
            long[] columns,
            long row,
            float[] b,
            int first,
            MemorySegment target,
            long at,
            long step) {
        MemorySegment a = MixedRuns.offHeap(source);
        MemorySegment out = MixedRuns.offHeap(target);
        var top0 = FloatVector.zero(SPECIES);
        var top1 = top0;
        var top2 = top0;
        var top3 = top0;
        var top4 = top0;
        var low0 = top0;
        var low1 = top0;
        var low2 = top0;
        var low3 = top0;
        var low4 = top0;
        for (int k = 0; k < columns.length; k++) {
            long from = columns[k] + row;
            var top = FloatVector.fromMemorySegment(SPECIES, a, from, ORDER);
            var low = FloatVector.fromMemorySegment(SPECIES, a, from + VECTOR, ORDER);
            var factor = FloatVector.broadcast(SPECIES, b[first + k * WIDTH]);
            top0 = top.fma(factor, top0);
            low0 = low.fma(factor, low0);
            factor = FloatVector.broadcast(SPECIES, b[first + k * WIDTH + 1]);
            top1 = top.fma(factor, top1);
            low1 = low.fma(factor, low1);
            factor = FloatVector.broadcast(SPECIES, b[first + k * WIDTH + 2]);
            top2 = top.fma(factor, top2);
            low2 = low.fma(factor, low2);
            factor = FloatVector.broadcast(SPECIES, b[first + k * WIDTH + 3]);
            top3 = top.fma(factor, top3);
            low3 = low.fma(factor, low3);
            factor = FloatVector.broadcast(SPECIES, b[first + k * WIDTH + 4]);
            top4 = top.fma(factor, top4);
            low4 = low.fma(factor, low4);
        }
        top0.intoMemorySegment(out, at, ORDER);
        low0.intoMemorySegment(out, at + VECTOR, ORDER);
        top1.intoMemorySegment(out, at + step, ORDER);
        low1.intoMemorySegment(out, at + step + VECTOR, ORDER);
        top2.intoMemorySegment(out, at + 2 * step, ORDER);
        low2.intoMemorySegment(out, at + 2 * step + VECTOR, ORDER);
        top3.intoMemorySegment(out, at + 3 * step, ORDER);
        low3.intoMemorySegment(out, at + 3 * step + VECTOR, ORDER);
        top4.intoMemorySegment(out, at + 4 * step, ORDER);
        low4.intoMemorySegment(out, at + 4 * step + VECTOR, ORDER);
    }
}
