package org.relmp2.integrals.fitting;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.Monitor;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.integrals.threeindex.Buffer;
import org.relmp2.integrals.threeindex.DirectContraction;
import org.relmp2.integrals.threeindex.IntegralCache;
import org.relmp2.integrals.threeindex.IntegralCache.Loaded;
import org.relmp2.integrals.threeindex.IntegralSlab;
import org.relmp2.integrals.threeindex.MixedMatrix;
import org.relmp2.integrals.threeindex.ScreenedPairs;
import org.relmp2.sparse.maps.IndexSet;

/**
 * The integrals of each site with the runs of pairs that it needs. Those with near runs stay in memory, or go to a scratch
 * file, or else are computed in each pass. The runs' moments count as one more site, and give the integrals with far runs.
 */
final class SiteIntegrals implements AutoCloseable {
    private final SlabFiller filler;
    private final PairClusters clusters;
    private final FarField far;
    private final Blocking rows;
    private final boolean single;
    private final Context context;
    private final int slot;

    /** The runs that pass through memory together, and their pairs. */
    private final Blocking pieces;

    private final List<ScreenedPairs> piecePairs;
    private final IntegralCache cache;
    private final SpilledRuns spilled;
    private boolean reported;

    /** Keeps integrals in the memory and on the disk of a layout, if they are to be kept. */
    SiteIntegrals(SlabFiller filler, boolean single, boolean keeps, LocalLayout layout, Context context) {
        this.filler = filler;
        this.single = single;
        this.context = context;
        clusters = filler.clusters();
        far = filler.far();
        rows = filler.rows();
        Blocking columns = clusters.columns();
        slot = IntegralCache.slotWidth(columns);
        long run = MixedMatrix.bytes(SlabFiller.height(rows), Math.max(1, slot), single);
        pieces = Blocking.even(columns.count(), Math.clamp(layout.slabs() / run, 1, Integer.MAX_VALUE));
        piecePairs = IntStream.range(0, pieces.count())
                .mapToObj(p -> pieces.count() == 1
                        ? pairs()
                        : pairs().where(pair -> pieces.blockOf(columns.blockOf(pair.start())) == p))
                .toList();
        cache = new IntegralCache(columns, single, keeps ? layout.memory() : 0);
        spilled = new SpilledRuns(keeps ? layout.disk() : 0, context);
        reported = !keeps;
    }

    ScreenedPairs pairs() {
        return clusters.pairs();
    }

    Blocking runs() {
        return clusters.columns();
    }

    FarField far() {
        return far;
    }

    /** Returns the memory that it may yet take for integrals to keep. */
    long unclaimedBytes() {
        return cache.room();
    }

    /** Returns the number of the site that stands for the moments. */
    int momentSite() {
        return rows.count() - 1;
    }

    /**
     * Hands over slabs with the runs that some sites need, in groups with the pairs that they may have. Each is valid during
     * its turn. Pairs that are not wanted may hold anything.
     */
    void forEach(
            SortedMap<Integer, IndexSet> needs,
            SlabFiller.Wanted wanted,
            BiConsumer<ScreenedPairs, List<IntegralSlab>> action) {
        SortedMap<Integer, IndexSet> all = new TreeMap<>(needs);
        needs.forEach((site, runs) -> all.merge(momentSite(), runs.without(near(site)), IndexSet::union));
        all.values().removeIf(IndexSet::isEmpty);
        List<IntegralSlab> kept = keep(all);
        action.accept(pairs(), kept);
        IntFunction<IndexSet> rest = IntStream.range(0, rows.count())
                .mapToObj(site -> all.getOrDefault(site, IndexSet.EMPTY).without(cache.runsOf(site)))
                .toList()::get;
        IndexSet passing =
                IndexSet.where(rows.count(), site -> !rest.apply(site).isEmpty());
        report(passing.stream()
                .mapToLong(site -> bytes(site, rest.apply(site).intersection(near(site))))
                .sum());
        // The moments come first in each piece, and stay until the next.
        List<IntegralSlab> moments = new ArrayList<>(momentsAmong(kept));
        try (Buffer room = new Buffer();
                Buffer roomOfMoments = new Buffer();
                var staging = filler.staging()) {
            filler.fill(
                    passing,
                    pieces,
                    spilled.room() > 0 ? SlabFiller.Wanted.ALL : wanted,
                    (sites, piece) -> read(
                            sites,
                            site -> rest.apply(site).intersection(piece),
                            sites.contains(momentSite()) ? roomOfMoments : room),
                    (piece, filled) -> {
                        spilled.write(filled);
                        List<IntegralSlab> slabs =
                                filled.stream().map(Loaded::slab).toList();
                        moments.addAll(momentsAmong(slabs));
                        filler.expand(farRuns(slabs), run -> momentsOf(run, moments), staging);
                        action.accept(piecePairs.get(piece), slabs);
                    });
        }
    }

    @Override
    public void close() {
        cache.close();
        spilled.close();
    }

    /** Returns the slabs that are in memory, after adding what there is room for. */
    private List<IntegralSlab> keep(SortedMap<Integer, IndexSet> needs) {
        SortedMap<Integer, Loaded> kept = new TreeMap<>();
        needs.reversed().keySet().forEach(site -> {
            IndexSet usual = site == momentSite() ? far.farFrom(IndexSet.all(site)) : near(site);
            IndexSet runs = cache.hasRoom(site, rows.size(site), usual) ? usual : cache.runsOf(site);
            if (!runs.isEmpty()) {
                kept.put(site, cache.load(site, rows.size(site), runs, _ -> true));
            }
        });
        IndexSet lacking = IndexSet.of(kept.values().stream()
                .filter(site -> !site.missing().isEmpty())
                .mapToInt(site -> site.slab().site()));
        if (!lacking.isEmpty()) {
            try (Monitor.Phase phase = context.monitor().phase("fitted integrals", bytes(List.copyOf(kept.values())))) {
                filler.fill(
                        lacking,
                        pieces,
                        SlabFiller.Wanted.ALL,
                        (sites, piece) -> sites.stream()
                                .mapToObj(site -> Objects.requireNonNull(kept.get(site)))
                                .map(site ->
                                        new Loaded(site.slab(), site.missing().intersection(piece)))
                                .toList(),
                        (_, filled) -> phase.advance(bytes(filled)));
            }
        }
        return kept.values().stream().map(Loaded::slab).toList();
    }

    /** Returns the runs that a site cannot take from their moments. */
    private IndexSet near(int site) {
        return site == momentSite() ? IndexSet.all(runs().count()) : far.near(site);
    }

    private List<IntegralSlab> momentsAmong(List<IntegralSlab> slabs) {
        return slabs.stream().filter(slab -> slab.site() == momentSite()).toList();
    }

    private static MixedMatrix momentsOf(int run, List<IntegralSlab> moments) {
        return moments.reversed().stream()
                .filter(slab -> slab.has(run))
                .findFirst()
                .orElseThrow()
                .run(run);
    }

    private List<Loaded> farRuns(List<IntegralSlab> slabs) {
        return slabs.stream()
                .map(slab -> new Loaded(
                        slab, IndexSet.where(runs().count(), slab::has).without(near(slab.site()))))
                .toList();
    }

    /** Lays out the slabs of those of some sites that need any runs, and reads what the scratch file has of them. */
    private List<Loaded> read(IndexSet sites, IntFunction<IndexSet> runs, Buffer room) {
        int widest = IntStream.range(0, pieces.count()).map(pieces::size).max().orElse(0) * slot;
        MemorySegment memory = room.memory(MixedMatrix.bytes(
                        sites.contains(momentSite()) ? FarField.MOMENTS : SlabFiller.height(rows), widest, single)
                + DirectContraction.PADDING);
        List<IntegralSlab> slabs = new ArrayList<>();
        for (int site : sites.filter(s -> !runs.apply(s).isEmpty()).toArray()) {
            IndexSet own = runs.apply(site);
            int[] places = new int[runs().count()];
            Arrays.setAll(places, run -> own.contains(run) ? own.positionOf(run) * slot : -1);
            slabs.add(new IntegralSlab(
                    site, runs(), places, MixedMatrix.over(memory, rows.size(site), own.size() * slot, single)));
            memory = memory.asSlice(bytes(site, own));
        }
        return spilled.read(slabs).stream()
                .map(site -> new Loaded(
                        site.slab(),
                        site.missing().intersection(near(site.slab().site()))))
                .toList();
    }

    private void report(long overflow) {
        if (!reported && overflow > 0) {
            reported = true;
            long written = Math.min(overflow, spilled.room());
            FittedFock.reportOverflow(written, "go to " + context.scratchFolder(), context);
            FittedFock.reportOverflow(overflow - written, "are computed again in each step", context);
        }
    }

    private double bytes(List<Loaded> sites) {
        return sites.stream()
                .mapToDouble(site -> bytes(site.slab().site(), site.missing()))
                .sum();
    }

    private long bytes(int site, IndexSet runs) {
        return MixedMatrix.bytes(rows.size(site), (long) runs.size() * slot, single);
    }
}
