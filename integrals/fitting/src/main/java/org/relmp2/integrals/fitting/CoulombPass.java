package org.relmp2.integrals.fitting;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.integrals.threeindex.IntegralSlab;
import org.relmp2.integrals.threeindex.ScreenedPairs;
import org.relmp2.integrals.threeindex.ScreenedPairs.Pair;
import org.relmp2.sparse.maps.IndexSet;

/** The Coulomb sums of some sites. Each site is summed when the exchange first asks for its integrals, or else at the end. */
final class CoulombPass {
    private final SiteIntegrals source;
    private final FarField far;
    private final Blocking sites;
    private final IndexSet own;
    private final Context context;
    private final Optional<double[]> density;
    private final Optional<double[]> weights;
    private final double[] projection;
    private final double[] coulomb;

    /** The runs of the sites that are still to be summed. */
    private final SortedMap<Integer, IndexSet> open = new TreeMap<>();

    CoulombPass(Pass pass, SiteIntegrals source, Blocking sites, IndexSet own, Context context) {
        this.source = source;
        this.sites = sites;
        this.own = own;
        this.context = context;
        far = source.far();
        int length = far.rowOf(source.runs().count());
        density = pass.find(Pass.Projection.class).map(sum -> source.pairs().pack(sum.density()));
        weights = pass.find(Pass.Expansion.class).map(sum -> {
            double[] vector = new double[length];
            sum.weights().read(0, 0, vector, 0, sites.total());
            try (var _ = context.monitor().phase("scf multipoles", 0)) {
                far.addFields(own, vector);
            }
            return vector;
        });
        projection = new double[density.isPresent() ? length : 0];
        coulomb = new double[weights.isPresent() ? source.pairs().width() : 0];
        if (density.isPresent() || weights.isPresent()) {
            own.stream().forEach(site -> open.put(site, far.near(site)));
            open.put(source.momentSite(), far.farFrom(own));
            open.values().removeIf(IndexSet::isEmpty);
        }
    }

    /** Does as {@link SiteIntegrals#forEach}, and sums those sites on the way. */
    void along(
            SortedMap<Integer, IndexSet> needs,
            Predicate<Pair> wanted,
            BiConsumer<ScreenedPairs, List<IntegralSlab>> action) {
        SortedMap<Integer, IndexSet> due = new TreeMap<>(open);
        due.keySet().removeIf(site -> !needs.containsKey(site) && site != source.momentSite());
        open.keySet().removeAll(due.keySet());
        SortedMap<Integer, IndexSet> both = new TreeMap<>(needs);
        due.forEach((site, runs) -> both.merge(site, runs, IndexSet::union));
        IntFunction<IndexSet> summed = site -> due.getOrDefault(site, IndexSet.EMPTY);
        source.forEach(
                both,
                (some, run) -> some.stream().anyMatch(site -> summed.apply(site).contains(run)) ? _ -> true : wanted,
                (pairs, slabs) -> {
                    sum(slabs.stream()
                            .flatMap(slab -> summed.apply(slab.site()).filter(slab::has).stream()
                                    .mapToObj(run -> block(slab, run)))
                            .toList());
                    action.accept(
                            pairs,
                            slabs.stream()
                                    .filter(slab -> needs.containsKey(slab.site()))
                                    .toList());
                });
    }

    /** Sums the sites that are left. */
    void finish() {
        if (!open.isEmpty()) {
            along(new TreeMap<>(open), _ -> true, (_, _) -> {});
        }
        try (var _ = context.monitor().phase("scf multipoles", 0)) {
            density.ifPresent(_ -> far.addPotentials(own, projection));
        }
    }

    Matrix projection() {
        return Matrix.of(sites.total(), 1, (p, _) -> projection[p]);
    }

    Matrix coulomb() {
        return source.pairs().unpack(coulomb);
    }

    private CoulombSums.Block block(IntegralSlab slab, int run) {
        int row = slab.site() == source.momentSite() ? far.rowOf(run) : sites.start(slab.site());
        return new CoulombSums.Block(slab.run(run), row, source.runs().start(run));
    }

    private void sum(List<CoulombSums.Block> blocks) {
        try (var _ = context.monitor().phase("scf coulomb", 0)) {
            density.ifPresent(d -> CoulombSums.project(blocks, d, projection, context.workers()));
            weights.ifPresent(c -> CoulombSums.expand(blocks, c, coulomb, context.workers()));
        }
    }
}
