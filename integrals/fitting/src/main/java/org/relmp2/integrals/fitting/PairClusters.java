package org.relmp2.integrals.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Position;
import org.relmp2.api.chem.Shell;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.integrals.threeindex.ScreenedPairs;
import org.relmp2.integrals.threeindex.ScreenedPairs.Pair;
import org.relmp2.integrals.threeindex.ScreenedPairs.PairRun;

/**
 * Pairs of shells in runs that each lie close together, so that a site needs some runs and not the others.
 *
 * @param columns those of the pairs, cut into the runs
 * @param centres the middle of each run
 */
record PairClusters(ScreenedPairs pairs, List<PairRun> runs, Blocking columns, List<Position> centres) {
    /** A run has about so many columns. */
    static final int COLUMNS = 2048;

    /** A pair, at the centre of its most diffuse product. */
    private record Placed(Pair pair, Position centre) {}

    /** Halves the pairs across their widest extent, again and again. */
    static PairClusters of(ScreenedPairs given, Basis basis) {
        double[] exponents =
                basis.shells().stream().mapToDouble(Shell::leastExponent).toArray();
        List<Placed> all = given.all().stream()
                .map(pair -> new Placed(pair, centre(basis, pair, exponents[pair.shellA()], exponents[pair.shellB()])))
                .toList();
        List<List<Placed>> leaves = new ArrayList<>();
        cut(all, Math.ceilDiv(width(all), COLUMNS), leaves);
        ScreenedPairs pairs = given.inOrder(leaves.stream()
                .flatMap(leaf -> leaf.stream().map(Placed::pair).sorted(Comparator.comparingInt(Pair::start)))
                .toList());
        Blocking counts = Blocking.ofSizes(leaves.stream().mapToInt(List::size).toArray());
        Blocking columns =
                Blocking.ofSizes(leaves.stream().mapToInt(PairClusters::width).toArray());
        return new PairClusters(
                pairs,
                IntStream.range(0, leaves.size())
                        .mapToObj(r -> new PairRun(
                                pairs.all().subList(counts.start(r), counts.end(r)), columns.start(r), columns.size(r)))
                        .toList(),
                columns,
                leaves.stream().map(PairClusters::middle).toList());
    }

    /** Returns the centre of the product of two primitives of a pair, given their exponents. */
    static Position centre(Basis basis, Pair pair, double alpha, double beta) {
        Position a = basis.centreOf(pair.shellA());
        Position b = basis.centreOf(pair.shellB());
        double share = beta / (alpha + beta);
        return new Position(
                a.x() + share * (b.x() - a.x()), a.y() + share * (b.y() - a.y()), a.z() + share * (b.z() - a.z()));
    }

    private static void cut(List<Placed> pairs, int count, List<List<Placed>> leaves) {
        if (count <= 1 || pairs.size() == 1) {
            leaves.addAll(pairs.isEmpty() ? List.of() : List.of(pairs));
            return;
        }
        int axis = IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparingDouble(
                        k -> along(pairs, k).getMax() - along(pairs, k).getMin()))
                .orElseThrow();
        List<Placed> sorted = pairs.stream()
                .sorted(Comparator.comparingDouble(p -> p.centre.along(axis)))
                .toList();
        int split = 1;
        long left = (long) width(pairs) * (count / 2) / count
                - sorted.getFirst().pair.width();
        while (left > 0 && split + 1 < sorted.size()) {
            left -= sorted.get(split++).pair.width();
        }
        cut(sorted.subList(0, split), count / 2, leaves);
        cut(sorted.subList(split, sorted.size()), count - count / 2, leaves);
    }

    private static Position middle(List<Placed> pairs) {
        double[] mean = new double[3];
        Arrays.setAll(mean, axis -> along(pairs, axis).getAverage());
        return new Position(mean[0], mean[1], mean[2]);
    }

    private static DoubleSummaryStatistics along(List<Placed> pairs, int axis) {
        return pairs.stream().mapToDouble(p -> p.centre.along(axis)).summaryStatistics();
    }

    private static int width(List<Placed> pairs) {
        return pairs.stream().mapToInt(p -> p.pair.width()).sum();
    }
}
