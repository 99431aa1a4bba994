package org.relmp2.integrals.threeindex;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.spi.ThreeIndexIntegrals;

/**
 * Pairs of orbital shells A ≥ B, with one column for each product of their functions. A pair's columns run as a + b ·
 * (size of A).
 */
public final class ScreenedPairs {
    /** Pairs with a smaller Schwarz bound are never needed. */
    public static final double NEGLIGIBLE = 1e-11;

    /** Two shells, their Schwarz bound, and their columns. */
    public record Pair(int shellA, int shellB, double bound, int start, int width) {
        /** Returns the other shell. */
        public int partnerOf(int shell) {
            return shell == shellA ? shellB : shellA;
        }

        /** Returns the column after its last. */
        public int end() {
            return start + width;
        }

        private Pair after(List<Pair> earlier) {
            int first = earlier.isEmpty() ? 0 : earlier.getLast().end();
            return new Pair(shellA, shellB, bound, Math.addExact(first, width) - width, width);
        }
    }

    /** Consecutive pairs and their columns. */
    public record PairRun(List<Pair> pairs, int start, int width) {
        /** Overwrites {@code out}, which has the run's columns, with the integrals of a batch. */
        public void compute(ThreeIndexIntegrals.Batch batch, Matrix out) {
            for (Pair pair : pairs) {
                batch.compute(pair.shellA(), pair.shellB(), out.columnRange(pair.start() - start, pair.width()));
            }
        }
    }

    private final Blocking functions;
    private final List<Pair> pairs;
    private final List<List<Pair>> byShell;

    private ScreenedPairs(Blocking functions, List<Pair> pairs) {
        this.functions = functions;
        this.pairs = pairs;
        byShell = Stream.<List<Pair>>generate(ArrayList::new)
                .limit(functions.count())
                .toList();
        for (Pair pair : pairs) {
            byShell.get(pair.shellA()).add(pair);
            if (pair.shellB() != pair.shellA()) {
                byShell.get(pair.shellB()).add(pair);
            }
        }
    }

    /** Returns the pairs from a Schwarz bound on. */
    public static ScreenedPairs from(double leastBound, ThreeIndexIntegrals integrals, Basis orbital) {
        return from(leastBound, integrals::bound, orbital.functionsByShell());
    }

    /** Returns the pairs from a Schwarz bound on, given the bound of any two shells and the functions of each. */
    public static ScreenedPairs from(double leastBound, Matrix.Elements bounds, Blocking functions) {
        List<Pair> pairs = new ArrayList<>();
        for (int a = 0; a < functions.count(); a++) {
            for (int b = 0; b <= a; b++) {
                Pair pair = new Pair(a, b, bounds.at(a, b), 0, functions.size(a) * functions.size(b));
                if (pair.bound() >= leastBound) {
                    pairs.add(pair.after(pairs));
                }
            }
        }
        return new ScreenedPairs(functions, pairs);
    }

    /** Returns some of the pairs, in the columns that they have here. */
    public ScreenedPairs where(Predicate<Pair> kept) {
        return new ScreenedPairs(functions, pairs.stream().filter(kept).toList());
    }

    /** Returns these pairs with no gaps between their columns. */
    public ScreenedPairs compact() {
        return inOrder(pairs);
    }

    /** Returns some of the pairs, with their columns in the order of a list. */
    public ScreenedPairs inOrder(List<Pair> order) {
        List<Pair> moved = new ArrayList<>();
        order.forEach(pair -> moved.add(pair.after(moved)));
        return new ScreenedPairs(functions, moved);
    }

    /** Returns these pairs in another order, with their columns in that order. Ties stay as they are. */
    public ScreenedPairs sorted(Comparator<Pair> order) {
        return inOrder(pairs.stream().sorted(order).toList());
    }

    /** Returns the orbital functions, cut into shells. */
    public Blocking functions() {
        return functions;
    }

    /** Returns the number of columns, gaps included. */
    public int width() {
        return pairs.isEmpty() ? 0 : pairs.getLast().end();
    }

    /** Returns the pairs in the order of their columns. */
    public List<Pair> all() {
        return pairs;
    }

    /** Returns the pairs that hold a shell, by rising partner unless they were sorted. */
    public List<Pair> of(int shell) {
        return byShell.get(shell);
    }

    /** Cuts the pairs into runs that span at most so many columns, unless one pair has more. */
    public List<PairRun> runs(int widest) {
        List<PairRun> runs = new ArrayList<>();
        int first = 0;
        for (int end = 1; end <= pairs.size(); end++) {
            int start = pairs.get(first).start();
            if (end == pairs.size() || pairs.get(end).end() - start > widest) {
                runs.add(new PairRun(
                        pairs.subList(first, end), start, pairs.get(end - 1).end() - start));
                first = end;
            }
        }
        return runs;
    }

    /** Returns the weights of the columns in a sum over all μ and ν with a symmetric matrix. */
    public double[] pack(Matrix symmetric) {
        double[] packed = new double[width()];
        for (Pair pair : pairs) {
            int height = functions.size(pair.shellA());
            int row = functions.start(pair.shellA());
            int column = functions.start(pair.shellB());
            double copies = pair.shellA() == pair.shellB() ? 1 : 2;
            for (int k = 0; k < pair.width(); k++) {
                packed[pair.start() + k] = copies * symmetric.get(row + k % height, column + k / height);
            }
        }
        return packed;
    }

    /** Returns the symmetric matrix with these values in its pairs. */
    public Matrix unpack(double[] packed) {
        Matrix result = Matrix.zeros(functions.total(), functions.total());
        for (Pair pair : pairs) {
            int height = functions.size(pair.shellA());
            for (int b = 0; b < functions.size(pair.shellB()); b++) {
                int column = functions.start(pair.shellB()) + b;
                result.write(functions.start(pair.shellA()), column, packed, pair.start() + b * height, height);
            }
        }
        result.mirrorLower();
        return result;
    }
}
