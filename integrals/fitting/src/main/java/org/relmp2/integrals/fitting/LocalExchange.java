package org.relmp2.integrals.fitting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relmp2.api.Context;
import org.relmp2.api.Monitor;
import org.relmp2.api.Workers;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.integrals.threeindex.Buffer;
import org.relmp2.integrals.threeindex.FitMetric;
import org.relmp2.integrals.threeindex.FittingDomain;
import org.relmp2.integrals.threeindex.FittingSet;
import org.relmp2.integrals.threeindex.PerWorker;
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

    /** The usual share of a full build's time that goes to the integrals and their transformation. */
    private static final double TRANSFORMING = 0.55;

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

    /**
     * Returns the exchange of some groups, in as many passes as the memory needs. Where those would compute the same
     * integrals again and again, the products go through a scratch file. The Coulomb sums ride along.
     */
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
        var transformation = new ProductTransformation(pairs, source, coulomb, integrals.groups(), cutoffs, context);
        long room = roomForProducts(groups, source);
        List<List<FitGroup>> passes = passes(groups, room);
        List<List<FitGroup>> spilled =
                cutoffs.single() || !spillingPays(groups, passes, transformation) ? List.of() : bySites(groups, room);
        products.memory(Stream.concat(passes.stream(), spilled.stream())
                .mapToLong(GroupProducts::bytes)
                .max()
                .orElse(0));
        try (SpilledProducts file = spilled.isEmpty() ? null : new SpilledProducts(context);
                Monitor.Phase phase =
                        cutoffs.single() ? null : context.monitor().phase("full exchange", 1)) {
            double all = phase == null ? 0 : transformation.integrals(spilled.isEmpty() ? passes : spilled);
            int orbitals =
                    groups.stream().mapToInt(group -> group.orbitals().size()).sum();
            DoubleConsumer advance = phase == null ? _ -> {} : phase::advance;
            DoubleConsumer transformed = count -> advance.accept(TRANSFORMING * count / Math.max(1, all));
            if (file != null) {
                spilled.forEach(
                        some -> transformation.fill(layOut(some), transformed).forEach(file::write));
            }
            for (List<FitGroup> pass : passes) {
                List<GroupProducts> laid = layOut(pass);
                if (file == null) {
                    transformation.fill(laid, transformed);
                } else {
                    laid.forEach(file::read);
                }
                multiply(laid, cutoffs, sum, () -> advance.accept((1 - TRANSFORMING) / orbitals));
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

    private boolean spillingPays(
            List<FitGroup> groups, List<List<FitGroup>> passes, ProductTransformation transformation) {
        long bytes = GroupProducts.bytes(groups);
        return passes.size() > 1
                && layout.disk() > 0
                && LocalCost.spillingPays(
                        transformation.integrals(passes) - transformation.integrals(List.of(groups)), bytes)
                && bytes < FockPlan.DISK_SHARE * context.availableDisk();
    }

    /** Products beyond their share borrow what is free now: the SCF has most of its matrices only between the passes. */
    private long roomForProducts(List<FitGroup> groups, SiteIntegrals source) {
        if (GroupProducts.bytes(groups) <= layout.products()) {
            return layout.products();
        }
        Workspace.collectGarbage();
        long free = context.availableMemory() + products.bytes() - layout.slabs() - source.unclaimedBytes();
        return Math.max(layout.products(), (long) (LOAN * free));
    }

    private static List<List<FitGroup>> passes(List<FitGroup> groups, long room) {
        List<List<FitGroup>> passes = new ArrayList<>(List.of(new ArrayList<>()));
        for (FitGroup group : groups) {
            if (!passes.getLast().isEmpty()
                    && GroupProducts.bytes(passes.getLast()) + GroupProducts.bytes(List.of(group)) > room) {
                passes.add(new ArrayList<>());
            }
            passes.getLast().add(group);
        }
        return passes;
    }

    /** Cuts all groups into parts on consecutive sites, as many as there is room for. */
    private List<List<FitGroup>> bySites(List<FitGroup> groups, long room) {
        Blocking sites = integrals.groups();
        BiFunction<Integer, Integer, List<FitGroup>> parts = (first, end) -> groups.stream()
                .map(group -> group.on(IndexSet.range(first, end), sites))
                .filter(part -> part.domain().size() > 0)
                .toList();
        List<List<FitGroup>> all = new ArrayList<>();
        for (int first = 0, end = 1; end <= sites.count(); end++) {
            if (end == sites.count() || GroupProducts.bytes(parts.apply(first, end + 1)) > room) {
                all.add(parts.apply(first, end));
                first = end;
            }
        }
        return all;
    }

    private List<GroupProducts> layOut(List<FitGroup> groups) {
        return GroupProducts.layOut(groups, shells, products, context.workers());
    }

    /** Small groups share one loop, the largest first. The others take turns, each on all threads. */
    private void multiply(
            List<GroupProducts> groups, ExchangeCutoffs cutoffs, List<ExchangeMatrix> sum, Runnable afterOrbital) {
        Map<Boolean, List<GroupProducts>> bySmallness = groups.stream()
                .sorted(Comparator.comparingLong(laid -> -laid.group().bytes()))
                .collect(Collectors.partitioningBy(laid -> laid.group().domain().size() <= KeptInverses.SMALL_DOMAIN
                        && laid.orbitals().size() <= FEW_ORBITALS));
        List<GroupProducts> small = bySmallness.getOrDefault(true, List.of());
        try (var threads = new PerWorker<>(
                        context.workers(), () -> new OrbitalExchange(shells, context.algebra(), afterOrbital));
                var _ = context.monitor().phase("scf exchange", 0)) {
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
        FittingDomain domain = laid.group().domain();
        Consumer<FitInverse> with = inverse -> workers.forEach(
                laid.orbitals().size(),
                (i, worker) -> threads.apply(worker).add(laid.orbitals().get(i), inverse, sum));
        Optional<FitInverse> known = kept.of(domain);
        if (known.isPresent() && single) {
            with.accept(known.get());
            return;
        }
        try (FitMetric spare = new FitMetric(integrals, FittingSet.SCF, context)) {
            FitMetric factor = single
                    ? spare.forSinglePrecision().on(domain)
                    : domain.size() == integrals.groups().total() ? setting.wholeMetric() : spare.on(domain);
            factor.orthonormalise(laid.near());
            try (FitInverse inverse = new FitInverse(
                    factor, laid.group().far() == 0 ? 0 : domain.size(), integrals.form(), context.workers())) {
                with.accept(inverse);
            }
        }
    }
}
