package org.relmp2.linalg.portable;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The innermost product: a tile of two vectors by six columns, whose twelve sums stay in registers even on AVX2. */
final class TileKernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    static final int HEIGHT = 2 * LANES;
    static final int WIDTH = 6;

    private TileKernel() {}

    /**
     * Writes the product of two packed slivers to the rows from {@code row} on of six columns.
     *
     * @param a from {@code i} on, {@link #HEIGHT} numbers for each step of the depth
     * @param b from {@code j} on, {@link #WIDTH} numbers for each step
     */
    static void multiply(int depth, double[] a, int i, double[] b, int j, double[][] columns, int row) {
        var top0 = DoubleVector.zero(SPECIES);
        var top1 = top0;
        var top2 = top0;
        var top3 = top0;
        var top4 = top0;
        var top5 = top0;
        var low0 = top0;
        var low1 = top0;
        var low2 = top0;
        var low3 = top0;
        var low4 = top0;
        var low5 = top0;
        for (int k = 0; k < depth; k++) {
            var top = DoubleVector.fromArray(SPECIES, a, i + k * HEIGHT);
            var low = DoubleVector.fromArray(SPECIES, a, i + k * HEIGHT + LANES);
            var factor = DoubleVector.broadcast(SPECIES, b[j + k * WIDTH]);
            top0 = top.fma(factor, top0);
            low0 = low.fma(factor, low0);
            factor = DoubleVector.broadcast(SPECIES, b[j + k * WIDTH + 1]);
            top1 = top.fma(factor, top1);
            low1 = low.fma(factor, low1);
            factor = DoubleVector.broadcast(SPECIES, b[j + k * WIDTH + 2]);
            top2 = top.fma(factor, top2);
            low2 = low.fma(factor, low2);
            factor = DoubleVector.broadcast(SPECIES, b[j + k * WIDTH + 3]);
            top3 = top.fma(factor, top3);
            low3 = low.fma(factor, low3);
            factor = DoubleVector.broadcast(SPECIES, b[j + k * WIDTH + 4]);
            top4 = top.fma(factor, top4);
            low4 = low.fma(factor, low4);
            factor = DoubleVector.broadcast(SPECIES, b[j + k * WIDTH + 5]);
            top5 = top.fma(factor, top5);
            low5 = low.fma(factor, low5);
        }
        top0.intoArray(columns[0], row);
        low0.intoArray(columns[0], row + LANES);
        top1.intoArray(columns[1], row);
        low1.intoArray(columns[1], row + LANES);
        top2.intoArray(columns[2], row);
        low2.intoArray(columns[2], row + LANES);
        top3.intoArray(columns[3], row);
        low3.intoArray(columns[3], row + LANES);
        top4.intoArray(columns[4], row);
        low4.intoArray(columns[4], row + LANES);
        top5.intoArray(columns[5], row);
        low5.intoArray(columns[5], row + LANES);
    }
}
