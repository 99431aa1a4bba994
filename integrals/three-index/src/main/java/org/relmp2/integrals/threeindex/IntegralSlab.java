package org.relmp2.integrals.threeindex;

import java.util.Objects;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.integrals.threeindex.ScreenedPairs.Pair;

/**
 * The integrals I^P_μν of one group of fitting functions with some runs of pairs, in one contiguous matrix.
 *
 * @param site the number of the group
 * @param runs the columns of all pairs, cut into runs
 * @param places for each run its first column among the values, or −1 if they lack it
 */
@SuppressWarnings("ArrayRecordComponent") // The inner loops read it.
public record IntegralSlab(int site, Blocking runs, int[] places, MixedMatrix values) {
    /** Returns a slab that has all pairs, in their own columns. */
    public static IntegralSlab whole(Matrix values) {
        return new IntegralSlab(0, Blocking.ofSizes(values.columns()), new int[1], new MixedMatrix.Doubles(values));
    }

    /** Tells whether it has a run. */
    public boolean has(int run) {
        return places[run] >= 0;
    }

    /** Returns a view of a run. */
    public MixedMatrix run(int run) {
        return values.columnRange(places[run], runs.size(run));
    }

    /** Returns where a column of the pairs, which is one of this run, lies among the values. */
    public int columnOf(int run, int column) {
        return Objects.checkIndex(places[run], values.columns()) + column - runs.start(run);
    }

    /** Returns a view of a pair, if it is in double precision. */
    Matrix of(Pair pair) {
        int column = columnOf(runs.blockOf(pair.start()), pair.start());
        return ((MixedMatrix.Doubles) values).matrix().columnRange(column, pair.width());
    }
}
