package org.relmp2.integrals.fitting;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.integrals.threeindex.HalfTransformation;
import org.relmp2.integrals.threeindex.IntegralSlab;
import org.relmp2.integrals.threeindex.ScreenedPairs;
import org.relmp2.integrals.threeindex.ScreenedPairs.Pair;
import org.relmp2.sparse.maps.IndexSet;

/** Makes the products T = I C of groups of orbitals, from the integrals of their sites with the runs that they reach. */
final class ProductTransformation {
    private final SiteIntegrals source;
    private final CoulombPass coulomb;
    private final Blocking sites;
    private final Context context;

    /** Every site must leave out the same pairs: the fit would magnify any difference a thousandfold. */
    private final Predicate<Pair> summed;

    private final List<IndexSet> runsOfShells;

    ProductTransformation(
            WeightedPairs pairs,
            SiteIntegrals source,
            CoulombPass coulomb,
            Blocking sites,
            ExchangeCutoffs cutoffs,
            Context context) {
        this.source = source;
        this.coulomb = coulomb;
        this.sites = sites;
        this.context = context;
        summed = pair -> pairs.sizeOf(pair) >= cutoffs.summed();
        runsOfShells = IntStream.range(0, pairs.shells().count())
                .mapToObj(shell -> IndexSet.of(source.pairs().of(shell).stream()
                        .filter(summed)
                        .mapToInt(pair -> source.runs().blockOf(pair.start()))))
                .toList();
    }

    /** Returns the integrals that some passes take. */
    double integrals(List<List<FitGroup>> passes) {
        return passes.stream()
                .flatMap(pass -> needs(pass).entrySet().stream())
                .mapToDouble(need -> integrals(need.getKey(), need.getValue()))
                .sum();
    }

    /** Adds the products to zeros, and returns them. It tells of the integrals that it has gone through. */
    List<GroupProducts> fill(List<GroupProducts> laid, DoubleConsumer progress) {
        List<FitGroup> groups = laid.stream().map(GroupProducts::group).toList();
        List<OrbitalProducts> all =
                laid.stream().flatMap(group -> group.orbitals().stream()).toList();
        IndexSet reach = IndexSet.unionOf(groups.stream().map(FitGroup::reach));
        SortedMap<Integer, IndexSet> needs = needs(groups);
        try (HalfTransformation half = new HalfTransformation(context)) {
            coulomb.along(
                    needs,
                    summed.and(pair -> reach.contains(pair.shellA()) || reach.contains(pair.shellB())),
                    (some, slabs) -> {
                        transform(half, some, slabs, all);
                        slabs.forEach(slab -> progress.accept(integrals(
                                slab.site(),
                                needs.getOrDefault(slab.site(), IndexSet.EMPTY).filter(slab::has))));
                    });
        }
        return laid;
    }

    private SortedMap<Integer, IndexSet> needs(List<FitGroup> groups) {
        SortedMap<Integer, IndexSet> needs = new TreeMap<>();
        for (FitGroup group : groups) {
            IndexSet runs = IndexSet.unionOf(group.reach().stream().mapToObj(runsOfShells::get));
            group.domain().groups().stream().forEach(site -> needs.merge(site, runs, IndexSet::union));
        }
        return needs;
    }

    private double integrals(int site, IndexSet runs) {
        return (double) sites.size(site)
                * runs.stream().map(source.runs()::size).sum();
    }

    private void transform(
            HalfTransformation half, ScreenedPairs some, List<IntegralSlab> slabs, List<OrbitalProducts> orbitals) {
        try (var _ = context.monitor().phase("scf transformation", 0)) {
            half.apply(
                    some,
                    slabs,
                    summed,
                    orbitals.stream()
                            .flatMap(o -> StripTarget.of(o, slabs, sites))
                            .toList());
        }
    }
}
