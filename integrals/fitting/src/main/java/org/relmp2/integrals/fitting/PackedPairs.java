package org.relmp2.integrals.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.spi.ThreeIndexIntegrals;

/**
 * The significant pairs of orbital shells A ≥ B, with one column for each product of their functions. A pair's columns
 * run as a + b · (size of A).
 */
final class PackedPairs {
    /** Pairs with a smaller Schwarz bound are left out. */
    static final double NEGLIGIBLE = 1e-11;

    /** Two shells, their Schwarz bound, and their columns. */
    record Pair(int shellA, int shellB, double bound, int start, int width) {
        int partnerOf(int shell) {
            return shell == shellA ? shellB : shellA;
        }
    }

    /** Consecutive pairs and their columns. */
    record Run(List<Pair> pairs, int start, int width) {}

    private final Blocking functions;
    private final List<Pair> pairs = new ArrayList<>();
    private final List<List<Pair>> byShell = new ArrayList<>();
    private final Blocking columns;

    PackedPairs(ThreeIndexIntegrals integrals, Basis orbital) {
        functions = orbital.functionsByShell();
        int start = 0;
        for (int a = 0; a < functions.count(); a++) {
            byShell.add(new ArrayList<>());
            for (int b = 0; b <= a; b++) {
                double bound = integrals.bound(a, b);
                if (bound >= NEGLIGIBLE) {
                    Pair pair = new Pair(a, b, bound, start, functions.size(a) * functions.size(b));
                    start = Math.addExact(start, pair.width());
                    pairs.add(pair);
                    byShell.get(a).add(pair);
                    if (b != a) {
                        byShell.get(b).add(pair);
                    }
                }
            }
        }
        columns = Blocking.ofSizes(pairs.stream().mapToInt(Pair::width).toArray());
    }

    /** Returns the orbital functions, cut into shells. */
    Blocking functions() {
        return functions;
    }

    /** Returns the number of columns. */
    int width() {
        return columns.total();
    }

    /** Returns the pairs that hold a shell, by rising partner. */
    List<Pair> of(int shell) {
        return byShell.get(shell);
    }

    /** Cuts the pairs into runs of at most so many columns, unless one pair has more. */
    List<Run> runs(int widest) {
        Blocking joined = columns.joined(widest);
        return IntStream.range(0, joined.count())
                .mapToObj(r -> new Run(
                        pairs.subList(columns.blockOf(joined.start(r)), columns.blockOf(joined.end(r) - 1) + 1),
                        joined.start(r),
                        joined.size(r)))
                .toList();
    }

    /** Returns the symmetric matrix with these values in its significant pairs. */
    Matrix unpack(double[] packed) {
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
