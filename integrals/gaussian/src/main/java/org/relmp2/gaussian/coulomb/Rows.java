package org.relmp2.gaussian.coulomb;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Helpers for flat arrays that hold rows of whole vectors.
 *
 * <p>The kernels of this package end their short loops with {@code !=}. That keeps the JIT from splitting and unrolling
 * them, which costs more than it saves when a loop runs a few times.
 */
final class Rows {
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    private Rows() {}

    /** Rounds a count up to whole vectors. */
    static int padded(int count) {
        return (count + LANES - 1) & -LANES;
    }

    /** Returns the array if it is long enough, and else a new one that is. */
    static double[] atLeast(double[] array, int length) {
        return array.length >= length ? array : new double[length + length / 4];
    }

    /** Adds a multiple of the start of {@code source} to part of {@code target}. */
    static void addScaled(double factor, double[] source, int length, double[] target, int at) {
        DoubleVector scale = DoubleVector.broadcast(SPECIES, factor);
        for (int i = 0; i != length; i += LANES) {
            DoubleVector.fromArray(SPECIES, source, i)
                    .fma(scale, DoubleVector.fromArray(SPECIES, target, at + i))
                    .intoArray(target, at + i);
        }
    }
}
