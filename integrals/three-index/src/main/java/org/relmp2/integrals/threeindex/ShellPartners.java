package org.relmp2.integrals.threeindex;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.integrals.threeindex.ScreenedPairs.Pair;
import org.relmp2.sparse.maps.IndexSet.Run;

/** The functions ν that one shell is summed with, and the columns of their integrals. */
final class ShellPartners {
    private final int shell;
    private final int size;
    private final Blocking shells;
    private final List<Pair> pairs;
    private final int[] functions;

    /** For each ν its pair, its column there for the first μ, and the columns from one μ to the next. */
    private final int[] pairOf;

    private final int[] columns;
    private final int[] steps;
    private final int[] starts;

    /** The run of each pair, which is the same in all slabs. */
    private int[] runs = {};

    /** Finds them in some pairs of a shell. */
    ShellPartners(int shell, List<Pair> pairs, Blocking shells) {
        this.shell = shell;
        this.pairs = pairs;
        this.shells = shells;
        size = shells.size(shell);
        starts = pairs.stream().mapToInt(Pair::start).toArray();
        functions = new int[pairs.stream().mapToInt(Pair::width).sum() / size];
        pairOf = new int[functions.length];
        columns = new int[functions.length];
        steps = new int[functions.length];
        for (int p = 0, k = 0; p < pairs.size(); p++) {
            int partner = pairs.get(p).partnerOf(shell);
            boolean leads = pairs.get(p).shellA() == shell;
            for (int nu = 0; nu < shells.size(partner); nu++, k++) {
                functions[k] = shells.start(partner) + nu;
                pairOf[k] = p;
                columns[k] = nu * (leads ? size : 1);
                steps[k] = leads ? 1 : shells.size(partner);
            }
        }
    }

    int shell() {
        return shell;
    }

    /** Returns the number of functions μ. */
    int size() {
        return size;
    }

    /** Returns the ν; not to be changed. */
    int[] functions() {
        return functions;
    }

    /** Returns the integrals of each pair. */
    Matrix[] tiles(PairIntegrals integrals) {
        return pairs.stream().map(integrals::of).toArray(Matrix[]::new);
    }

    /** Returns those that a slab has; mostly these themselves. */
    ShellPartners within(IntegralSlab slab) {
        if (runs.length == 0) {
            runs = Arrays.stream(starts).map(slab.runs()::blockOf).toArray();
        }
        for (int run : runs) {
            if (!slab.has(run)) {
                List<Pair> present = IntStream.range(0, runs.length)
                        .filter(p -> slab.has(runs[p]))
                        .mapToObj(pairs::get)
                        .toList();
                return new ShellPartners(shell, present, shells).within(slab);
            }
        }
        return this;
    }

    /** Returns the column of each ν with the first μ, in a slab that they are {@link #within}. */
    int[] firstColumns(IntegralSlab slab) {
        int[] first = new int[functions.length];
        for (int p = 0, k = 0; p < starts.length; p++) {
            for (int start = slab.columnOf(runs[p], starts[p]); k < first.length && pairOf[k] == p; k++) {
                first[k] = start + columns[k];
            }
        }
        return first;
    }

    /** Writes where the column of each ν with one μ lies, given those of the first μ and the bytes in a column. */
    void locate(int mu, int[] firstColumns, long height, long[] places) {
        for (int k = 0; k < places.length; k++) {
            places[k] = height * (firstColumns[k] + mu * steps[k]);
        }
    }

    /** Fills a contiguous matrix with some rows P for each of consecutive μ, and a column for each ν from one on. */
    void gather(Matrix[] tiles, int firstMu, int count, int firstNu, List<Run> rows, Matrix out) {
        MemorySegment target = out.segment();
        long height = Bytes.of(out.rows() / count, 1);
        for (Run run : rows) {
            long bytes = Bytes.of(run.length(), 1);
            long to = Bytes.of(run.here(), 1);
            for (int k = firstNu, end = firstNu + out.columns(); k < end; k++) {
                Matrix tile = tiles[pairOf[k]];
                long step = Bytes.of(tile.stride(), steps[k]);
                long from = Bytes.of(tile.stride(), columns[k]) + firstMu * step + Bytes.of(run.there(), 1);
                int joined = step == bytes ? count : 1;
                for (int mu = 0; mu < count; mu += joined, to += joined * height) {
                    MemorySegment.copy(tile.segment(), from + mu * step, target, to, joined * bytes);
                }
            }
        }
    }
}
