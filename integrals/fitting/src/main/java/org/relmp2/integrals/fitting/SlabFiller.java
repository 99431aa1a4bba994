package org.relmp2.integrals.fitting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.gaussian.coulomb.ShellPair;
import org.relmp2.gaussian.coulomb.ThreeCentre;
import org.relmp2.integrals.threeindex.Buffer;
import org.relmp2.integrals.threeindex.FittingDomain;
import org.relmp2.integrals.threeindex.IntegralCache.Loaded;
import org.relmp2.integrals.threeindex.IntegralSlab;
import org.relmp2.integrals.threeindex.MixedMatrix;
import org.relmp2.integrals.threeindex.MixedRuns;
import org.relmp2.integrals.threeindex.PerWorker;
import org.relmp2.integrals.threeindex.ScreenedPairs.Pair;
import org.relmp2.sparse.maps.IndexSet;

/**
 * Computes integrals into slabs, for several sites at once so that the vectors are full.
 *
 * @param negligible gives the size below which a product of two primitives is left out of a pair
 */
record SlabFiller(
        FittedIntegrals integrals,
        PairClusters clusters,
        FarField far,
        ToDoubleFunction<Pair> negligible,
        Context context) {
    /** The fitting functions that are computed together. */
    static final int BATCH = 800;

    /** The pairs that a thread takes at a time. */
    private static final int STEP = 24;

    /** Tells which pairs of a run some sites want. */
    interface Wanted {
        Wanted ALL = (_, _) -> _ -> true;

        Predicate<Pair> of(IndexSet sites, int run);
    }

    /** Some pairs of one run, the slabs that lack it, and the engine of their sites. The moments have none. */
    private record Job(
            int run,
            List<Pair> pairs,
            List<IntegralSlab> slabs,
            @Nullable ThreeCentre engine) {}

    record Staging(Buffer buffer) implements PerWorker.Scratch {
        @Override
        public void close() {
            buffer.close();
        }
    }

    /** Returns the most fitting functions of a batch. */
    static int height(Blocking sites) {
        int largest = IntStream.range(0, sites.count()).map(sites::size).max().orElse(1);
        return Math.max(largest, Math.min(BATCH, sites.total()));
    }

    /** Returns the fitting functions cut into sites, and then the moments of a run. */
    Blocking rows() {
        Blocking sites = integrals.groups();
        return Blocking.ofSizes(IntStream.rangeClosed(0, sites.count())
                .map(site -> site < sites.count() ? sites.size(site) : FarField.MOMENTS)
                .toArray());
    }

    /**
     * Goes through some pieces of the runs, and for each through batches of the sites.
     *
     * @param room gives the slabs of a batch for the runs of a piece, with those that they lack
     * @param filled takes the number of the piece and those slabs
     */
    void fill(
            IndexSet sites,
            Blocking pieces,
            Wanted wanted,
            BiFunction<IndexSet, IndexSet, List<Loaded>> room,
            BiConsumer<Integer, List<Loaded>> filled) {
        IndexSet moments = sites.intersection(IndexSet.of(integrals.groups().count()));
        List<IndexSet> batches = new ArrayList<>(moments.isEmpty() ? List.of() : List.of(moments));
        new FittingDomain(integrals.groups(), sites.without(moments))
                .batches(BATCH)
                .forEach(batch -> batches.add(batch.groups()));
        Map<IndexSet, ThreeCentre> engines = new HashMap<>();
        try (PerWorker<Staging> staging = staging()) {
            for (int piece = 0; piece < pieces.count() && !batches.isEmpty(); piece++) {
                IndexSet runs = IndexSet.range(pieces.start(piece), pieces.end(piece));
                int first = clusters.columns().start(pieces.start(piece));
                // The pairs of a large basis are not all kept, so those of a piece are expanded once for all batches.
                @Nullable
                ShellPair[] expanded = new ShellPair[clusters.columns().end(pieces.end(piece) - 1) - first];
                for (IndexSet batch : batches) {
                    List<Loaded> slabs = room.apply(batch, runs);
                    if (slabs.isEmpty()) {
                        continue;
                    }
                    List<Job> jobs = jobs(slabs, runs, wanted, engines);
                    try (var _ = context.monitor().phase("scf integrals", 0)) {
                        context.workers().forEach(jobs.size(), (k, worker) -> {
                            for (Pair pair : jobs.get(k).pairs) {
                                ShellPair known = expanded[pair.start() - first];
                                ShellPair products = known == null ? integrals.expand(pair) : known;
                                expanded[pair.start() - first] = products;
                                compute(jobs.get(k), pair, products, staging.get(worker).buffer);
                            }
                        });
                    }
                    filled.accept(piece, slabs);
                }
            }
        }
    }

    PerWorker<Staging> staging() {
        return new PerWorker<>(context.workers(), () -> new Staging(new Buffer()));
    }

    /** Fills in the far runs of some slabs, from the moments of each run. */
    void expand(List<Loaded> slabs, IntFunction<MixedMatrix> moments, PerWorker<Staging> staging) {
        record Block(IntegralSlab slab, int run) {}
        List<Block> blocks = slabs.stream()
                .flatMap(site -> site.missing().stream().mapToObj(run -> new Block(site.slab(), run)))
                .sorted(Comparator.comparingInt(Block::run))
                .toList();
        try (var _ = context.monitor().phase("scf multipoles", 0)) {
            context.workers().forEach(blocks.size(), (k, worker) -> {
                Block block = blocks.get(k);
                far.expand(
                        block.slab.site(),
                        block.run,
                        moments.apply(block.run),
                        block.slab.run(block.run),
                        staging.get(worker).buffer,
                        context.algebra());
            });
        }
    }

    private List<Job> jobs(List<Loaded> batch, IndexSet runs, Wanted wanted, Map<IndexSet, ThreeCentre> engines) {
        List<Job> jobs = new ArrayList<>();
        for (int run : runs.toArray()) {
            List<IntegralSlab> slabs = batch.stream()
                    .filter(site -> site.missing().contains(run))
                    .map(Loaded::slab)
                    .toList();
            if (!slabs.isEmpty()) {
                IndexSet sites = IndexSet.of(slabs.stream().mapToInt(IntegralSlab::site));
                ThreeCentre engine = sites.contains(integrals.groups().count())
                        ? null
                        : engines.computeIfAbsent(sites, some -> integrals.engine(some.toArray()));
                List<Pair> pairs = clusters.runs().get(run).pairs().stream()
                        .filter(wanted.of(sites, run))
                        .toList();
                for (int first = 0; first < pairs.size(); first += STEP) {
                    jobs.add(new Job(run, pairs.subList(first, Math.min(pairs.size(), first + STEP)), slabs, engine));
                }
            }
        }
        return jobs;
    }

    private void compute(Job job, Pair pair, ShellPair products, Buffer staging) {
        Matrix block = staging.matrix(job.engine == null ? FarField.MOMENTS : job.engine.size(), pair.width());
        int step = clusters.pairs().functions().size(pair.shellA());
        if (job.engine == null) {
            far.expansion(job.run).compute(products, 1, step, negligible.applyAsDouble(pair), block);
        } else {
            job.engine.compute(products, 1, step, negligible.applyAsDouble(pair), block);
        }
        MixedMatrix values = new MixedMatrix.Doubles(block);
        int row = 0;
        for (IntegralSlab slab : job.slabs) {
            MixedMatrix target = slab.values();
            int first = slab.columnOf(job.run, pair.start());
            for (int c = 0; c < pair.width(); c++) {
                MixedRuns.copy(values, values.index(row, c), target, target.index(0, first + c), target.rows());
            }
            row += target.rows();
        }
    }
}
