package org.relmp2.integrals.fitting;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Position;
import org.relmp2.gaussian.OneElectron;
import org.relmp2.integrals.threeindex.ScreenedPairs;
import org.relmp2.orbitals.local.LowdinBasis;

/**
 * The products of two functions that a local build takes.
 *
 * @param rough those that the model keeps
 * @param exact those of a full build
 */
record PairCounts(long rough, long exact) {
    /** Up to so many functions are counted. A larger molecule is judged by its middle. */
    private static final int MOST_COUNTED = 1300;

    /** Atoms on the surface of that middle lack neighbours, and so have lower weights than in the molecule. */
    private static final double MARGIN = 1.12;

    private static final double ROUGH_OVERLAP = 1e-4;
    private static final double EXACT_OVERLAP = 1e-9;

    /** A calculation plans more than once. */
    private static final Map<Basis, PairCounts> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    static PairCounts of(Basis basis, Context context) {
        PairCounts known = KNOWN.get(basis);
        if (known == null) {
            known = basis.size() <= MOST_COUNTED ? counted(basis, context) : scaled(basis, context);
            KNOWN.put(basis, known);
        }
        return known;
    }

    /** Returns for each atom about how many products with it or an earlier atom have a least overlap. */
    static long[] byAtom(Basis basis, double least) {
        // Two shells overlap as exp(−R² αβ / (α + β)) in their most diffuse exponents.
        double[] widths = basis.shells().stream()
                .mapToDouble(shell -> 1 / shell.leastExponent())
                .toArray();
        double decay = -Math.log(least);
        long[] pairs = new long[basis.centres().size()];
        for (int a = 0; a < widths.length; a++) {
            for (int b = 0; b <= a; b++) {
                if (basis.centreOf(a).distance(basis.centreOf(b)) < Math.sqrt(decay * (widths[a] + widths[b]))) {
                    pairs[basis.atomOf(a)] += (long) basis.shells().get(a).size()
                            * basis.shells().get(b).size();
                }
            }
        }
        return pairs;
    }

    /** Returns about how many products have a least overlap. */
    static long overlapping(Basis basis, double least) {
        return Arrays.stream(byAtom(basis, least)).sum();
    }

    private static PairCounts counted(Basis basis, Context context) {
        double[] weights =
                LowdinBasis.estimateMagnifications(OneElectron.overlap(basis, context.workers()), context.algebra());
        var integrals = new FittedIntegrals(basis, basis, 0, context);
        var pairs = new WeightedPairs(ScreenedPairs.from(ScreenedPairs.NEGLIGIBLE, integrals, basis), weights);
        return new PairCounts(
                pairs.between(PassWorker.ROUGH, Double.POSITIVE_INFINITY).width(),
                pairs.between(PassWorker.leastExact(FittedFock.THRESHOLD.defaultValue()), Double.POSITIVE_INFINITY)
                        .width());
    }

    private static PairCounts scaled(Basis basis, Context context) {
        List<Position> centres = basis.centres();
        Position middle = Collections.min(
                centres,
                Comparator.comparingDouble(
                        centre -> centres.stream().mapToDouble(centre::distance).sum()));
        int[] byDistance = IntStream.range(0, centres.size())
                .boxed()
                .sorted(Comparator.comparingDouble(atom -> centres.get(atom).distance(middle)))
                .mapToInt(Integer::intValue)
                .toArray();
        int taken = 1;
        for (int functions = 0;
                (functions += basis.functionsByAtom().size(byDistance[taken - 1])) < MOST_COUNTED / 2; ) {
            taken++;
        }
        Basis sample = basis.select(Arrays.copyOf(byDistance, taken));
        PairCounts counts = counted(sample, context);
        return new PairCounts(
                (long) (MARGIN * counts.rough * overlapping(basis, ROUGH_OVERLAP) / overlapping(sample, ROUGH_OVERLAP)),
                counts.exact * overlapping(basis, EXACT_OVERLAP) / overlapping(sample, EXACT_OVERLAP));
    }
}
