package org.relmp2.integrals.fitting;

import org.relmp2.api.linalg.Workspace;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmp2.api.Context;
import org.relmp2.api.Workers;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.integrals.threeindex.Buffer;
import org.relmp2.integrals.threeindex.FitMetric;
import org.relmp2.integrals.threeindex.FittingDomain;
import org.relmp2.integrals.threeindex.FittingSet;
import org.relmp2.integrals.threeindex.HalfTransformation;
import org.relmp2.integrals.threeindex.IntegralSlab;
import org.relmp2.integrals.threeindex.PerWorker;
import org.relmp2.integrals.threeindex.ScreenedPairs;
import org.relmp2.integrals.threeindex.ScreenedPairs.Pair;
import org.relmp2.sparse.maps.IndexSet;

/**
 * The exchange of local orbitals, each fitted within its domain after the half transformation: K = T M Tᴴ for T^P_μi = Σ
 * I^P_μν C_νi. In the Coulomb metric the fit is variational, so what a domain leaves out enters squared.
 */
final class LocalExchange implements AutoCloseable {
    /** The builds that share the factor of a domain that is kept. */
    private static final double KEPT_USES = 3;

    /** Groups with a small domain and no more orbitals than these are left to one thread each. */
    private static final int FEW_ORBITALS = 8;

    /** The share of the free memory that products may borrow. The rest is for the fits. */
    private static final double LOAN = 0.75;

    private final FittedIntegrals integrals;
    private final LocalSetting setting;
    private final WeightedPairs pairs;
    private final Blocking shells;
    private final LocalLayout layout;
    private final Context context;
    private final KeptInverses kept;
    private Buffer products = new Buffer();

    LocalExchange(LocalSetting setting, WeightedPairs pairs, LocalLayout layout, Context context) {
        this.setting = setting;
        this.pairs = pairs;
        integrals = setting.integrals();
        shells = pairs.shells();
        this.layout = layout;
        this.context = context;
        kept = new KeptInverses(integrals, layout.factors(), context);
    }

    /** Groups orbitals for their fits. */
    List<FitGroup> group(List<ExchangeOrbital> orbitals, ExchangeCutoffs cutoffs) {
        return FitGroup.of(orbitals, integrals.groups(), shells, cutoffs.single() ? KEPT_USES : 1, layout.products());
    }

    /** Returns the exchange of some groups, from as many passes over the integrals as the memory needs. The Coulomb sums ride along. */
    SpinBlocks of(Pass.Exchange request, List<FitGroup> groups, SiteIntegrals source, CoulombPass coulomb) {
        ExchangeCutoffs cutoffs = request.cutoffs();
        int parts = Math.max(
                request.right().partCount(),
                request.left().map(SpinBlocks::partCount).orElse(1));
        List<ExchangeMatrix> sum = Stream.generate(() -> new ExchangeMatrix(request.pairing(), parts, shells.total()))
                .limit(request.right().count())
                .toList();
        if (cutoffs.single()) {
            kept.keep(groups.stream().map(FitGroup::domain).distinct().toList());
        }
        List<List<FitGroup>> passes = passes(groups, roomForProducts(groups, source));
        products.memory(passes.stream().mapToLong(LocalExchange::bytes).max().orElse(0));
        // Every site must leave out the same pairs: the fit would magnify any difference a thousandfold.
        Predicate<Pair> summed = pair -> pairs.sizeOf(pair) >= cutoffs.summed();
        List<IndexSet> runsOfShells = IntStream.range(0, shells.count())
                .mapToObj(shell -> IndexSet.of(source.pairs().of(shell).stream()
                        .filter(summed)
                        .mapToInt(pair -> source.runs().blockOf(pair.start()))))
                .toList();
        for (List<FitGroup> pass : passes) {
            List<GroupProducts> laid = layOut(pass);
            List<OrbitalProducts> all =
                    laid.stream().flatMap(l -> l.orbitals.stream()).toList();
            SortedMap<Integer, IndexSet> needs = new TreeMap<>();
            for (GroupProducts group : laid) {
                IndexSet runs =
                        IndexSet.unionOf(reachOf(group.orbitals).stream().mapToObj(runsOfShells::get));
                group.group.domain().groups().stream().forEach(site -> needs.merge(site, runs, IndexSet::union));
            }
            IndexSet reach = reachOf(all);
            try (HalfTransformation half = new HalfTransformation(context)) {
                coulomb.along(
                        needs,
                        summed.and(pair -> reach.contains(pair.shellA()) || reach.contains(pair.shellB())),
                        (some, slabs) -> transform(half, some, slabs, summed, all));
            }
            try (var _ = context.monitor().phase("scf exchange", 0)) {
                multiply(laid, cutoffs, sum);
            }
        }
        if (!cutoffs.single() || products.bytes() > 1.2 * layout.products()) {
            products.close();
            products = new Buffer();
        }
        return SpinBlocks.build(sum.size(), s -> sum.get(s).finish());
    }

    @Override
    public void close() {
        kept.close();
        products.close();
    }

    /** A group, its products in double precision, and all products by orbital. */
    private record GroupProducts(FitGroup group, Matrix near, List<OrbitalProducts> orbitals) {}

    private static IndexSet reachOf(List<OrbitalProducts> orbitals) {
        return IndexSet.unionOf(
                orbitals.stream().flatMap(o -> o.strips().stream()).map(OrbitalProducts.Strip::shells));
    }

    private void transform(
            HalfTransformation half,
            ScreenedPairs some,
            List<IntegralSlab> slabs,
            Predicate<Pair> summed,
            List<OrbitalProducts> orbitals) {
        try (var _ = context.monitor().phase("scf transformation", 0)) {
            half.apply(
                    some,
                    slabs,
                    summed,
                    orbitals.stream()
                            .flatMap(o -> StripTarget.of(o, slabs, integrals.groups()))
                            .toList());
        }
    }

    /** Products beyond their share borrow what is free now: the SCF has most of its matrices only between the passes. */
    private long roomForProducts(List<FitGroup> groups, SiteIntegrals source) {
        if (bytes(groups) <= layout.products()) {
            return layout.products();
        }
        Workspace.collectGarbage();
        long free = context.availableMemory() + products.bytes() - layout.slabs() - source.unclaimedBytes();
        return Math.max(layout.products(), (long) (LOAN * free));
    }

    private static List<List<FitGroup>> passes(List<FitGroup> groups, long room) {
        List<List<FitGroup>> passes = new ArrayList<>(List.of(new ArrayList<>()));
        for (FitGroup group : groups) {
            if (!passes.getLast().isEmpty() && bytes(passes.getLast()) + bytes(List.of(group)) > room) {
                passes.add(new ArrayList<>());
            }
            passes.getLast().add(group);
        }
        return passes;
    }

    private static long bytes(List<FitGroup> groups) {
        return groups.stream().mapToLong(group -> group.bytes() & -Double.BYTES).sum();
    }

    private List<GroupProducts> layOut(List<FitGroup> groups) {
        MemorySegment memory = products.memory(0);
        long used = bytes(groups);
        long step = 1 << 22;
        context.workers()
                .forEach(
                        (int) Math.ceilDiv(used, step),
                        (k, _) -> memory.asSlice(k * step, Math.min(step, used - k * step))
                                .fill((byte) 0));
        List<GroupProducts> laid = new ArrayList<>();
        long first = 0;
        for (FitGroup group : groups) {
            MemorySegment own = memory.asSlice(first);
            laid.add(new GroupProducts(
                    group,
                    Matrix.over(own, group.domain().size(), group.near()),
                    OrbitalProducts.of(group, shells, own)));
            first += bytes(List.of(group));
        }
        return laid;
    }

    /** Small groups share one loop, the largest first. The others take turns, each on all threads. */
    private void multiply(List<GroupProducts> groups, ExchangeCutoffs cutoffs, List<ExchangeMatrix> sum) {
        Map<Boolean, List<GroupProducts>> bySmallness = groups.stream()
                .sorted(Comparator.comparingLong(laid -> -laid.group.bytes()))
                .collect(Collectors.partitioningBy(laid -> laid.group.domain().size() <= KeptInverses.SMALL_DOMAIN
                        && laid.orbitals.size() <= FEW_ORBITALS));
        List<GroupProducts> small = bySmallness.getOrDefault(true, List.of());
        try (var threads = new PerWorker<>(context.workers(), () -> new OrbitalExchange(shells, context.algebra()))) {
            bySmallness
                    .getOrDefault(false, List.of())
                    .forEach(laid -> multiply(laid, cutoffs.single(), context.workers(), threads::get, sum));
            context.workers()
                    .forEach(
                            small.size(),
                            (g, worker) -> multiply(
                                    small.get(g), cutoffs.single(), Workers.SERIAL, _ -> threads.get(worker), sum));
        }
    }

    private void multiply(
            GroupProducts laid,
            boolean single,
            Workers workers,
            IntFunction<OrbitalExchange> threads,
            List<ExchangeMatrix> sum) {
        FittingDomain domain = laid.group.domain();
        Consumer<FitInverse> with = inverse -> workers.forEach(
                laid.orbitals.size(), (i, worker) -> threads.apply(worker).add(laid.orbitals.get(i), inverse, sum));
        Optional<FitInverse> known = kept.of(domain);
        if (known.isPresent() && single) {
            with.accept(known.get());
            return;
        }
        try (FitMetric spare = new FitMetric(integrals, FittingSet.SCF, context)) {
            FitMetric factor = single
                    ? spare.forSinglePrecision().on(domain)
                    : domain.size() == integrals.groups().total() ? setting.wholeMetric() : spare.on(domain);
            factor.orthonormalise(laid.near);
            try (FitInverse inverse = new FitInverse(
                    factor, laid.group.far() == 0 ? 0 : domain.size(), integrals.form(), context.workers())) {
                with.accept(inverse);
            }
        }
    }
}
