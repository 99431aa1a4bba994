package org.relmp2.integrals.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.integrals.threeindex.DirectContraction;
import org.relmp2.integrals.threeindex.MixedMatrix;
import org.relmp2.integrals.threeindex.MixedRuns;
import org.relmp2.integrals.threeindex.PerWorker;
import org.relmp2.integrals.threeindex.ScreenedPairs.Pair;
import org.relmp2.integrals.threeindex.ShellContraction;
import org.relmp2.integrals.threeindex.ShellPartners;
import org.relmp2.sparse.maps.IndexSet;
import org.relmp2.sparse.maps.IndexSet.Run;

/** Adds slab after slab of integrals to the products of some orbitals: the half transformation of the exchange. */
final class ProductPass implements AutoCloseable {
    /** A strip, its column, and its first row for each site, or −1. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Target(OrbitalProducts.Strip strip, ExchangeOrbital.Column column, int[] rows) {}

    /** A target, and the first of its columns that belong to one shell. */
    private record Placed(Target target, int first) {}

    private final List<Target> targets = new ArrayList<>();
    private final IndexSet sites;
    private final IndexSet shells;
    private final WeightedPairs pairs;
    private final double negligible;
    private final Context context;
    private final PerWorker<ShellContraction> doubles;
    private final PerWorker<DirectContraction> singles;

    /**
     * Prepares a pass that leaves the pairs of negligible size out of its sums. It must be the same ones at every site: the
     * fit would magnify any difference a thousandfold.
     */
    ProductPass(
            List<OrbitalProducts> orbitals, Blocking sites, WeightedPairs pairs, double negligible, Context context) {
        this.pairs = pairs;
        this.negligible = negligible;
        this.context = context;
        for (OrbitalProducts products : orbitals) {
            IndexSet own = products.domain().groups();
            Blocking blocks = own.blocking(sites);
            int[] rows = new int[sites.count()];
            Arrays.setAll(rows, site -> own.contains(site) ? blocks.start(own.positionOf(site)) : -1);
            for (OrbitalProducts.Strip strip : products.strips()) {
                targets.add(new Target(strip, products.orbital().columns().get(strip.column()), rows));
            }
        }
        this.sites = IndexSet.unionOf(orbitals.stream().map(o -> o.domain().groups()));
        shells = IndexSet.unionOf(targets.stream().map(target -> target.strip.shells()));
        doubles = new PerWorker<>(context.workers(), () -> new ShellContraction(context.algebra()));
        singles = new PerWorker<>(context.workers(), DirectContraction::new);
    }

    /** Returns the sites that it needs. */
    IndexSet sites() {
        return sites;
    }

    /** Tells whether it needs a pair. */
    boolean needs(Pair pair) {
        return (shells.contains(pair.shellA()) || shells.contains(pair.shellB())) && matters(pair);
    }

    /** Adds slabs that are so many columns wide if they hold all pairs. */
    void add(List<IntegralSlab> slabs, int width) {
        if (slabs.isEmpty()) {
            return;
        }
        boolean whole = slabs.getFirst().values().columns() == width;
        try (var _ = context.monitor().phase("scf transformation", 0)) {
            List<Target> near = targets.stream()
                    .filter(target -> slabs.stream().anyMatch(slab -> target.rows[slab.site()] >= 0))
                    .toList();
            context.workers().forEach(shells.size(), (k, worker) -> add(slabs, shells.get(k), near, whole, worker));
        }
    }

    @Override
    public void close() {
        doubles.close();
        singles.close();
    }

    private boolean matters(Pair pair) {
        return pairs.sizeOf(pair) >= negligible;
    }

    private void add(List<IntegralSlab> slabs, int shell, List<Target> near, boolean whole, int worker) {
        List<Pair> summed = new ArrayList<>(slabs.getFirst().pairs().of(shell));
        summed.removeIf(pair -> !matters(pair));
        List<Placed> precise = new ArrayList<>();
        List<Placed> faint = new ArrayList<>();
        for (Target target : summed.isEmpty() ? List.<Target>of() : near) {
            if (target.strip.shells().contains(shell)) {
                (target.column.faint().contains(shell) ? faint : precise)
                        .add(new Placed(target, target.strip.firstColumn(shell)));
            }
        }
        if (precise.isEmpty() && faint.isEmpty()) {
            return;
        }
        var partners = new ShellPartners(shell, summed, pairs.shells());
        List<Placed> loaded = List.of();
        for (IntegralSlab slab : slabs) {
            List<Placed> present = at(slab.site(), precise);
            if (!present.isEmpty()) {
                addDoubles(partners, slab, present, doubles.get(worker), scatter(present, slab.site(), whole));
            }
            present = at(slab.site(), faint);
            if (!present.isEmpty()) {
                if (!present.equals(loaded)) {
                    loaded = present;
                    singles.get(worker).withColumns(coefficients(present), partners);
                }
                singles.get(worker)
                        .apply(partners, slab.values(), slab.firstColumn(), scatter(present, slab.site(), whole));
            }
        }
    }

    private static List<Placed> at(int site, List<Placed> all) {
        List<Placed> present = new ArrayList<>(all.size());
        for (Placed placed : all) {
            if (placed.target.rows[site] >= 0) {
                present.add(placed);
            }
        }
        return present;
    }

    private static List<double[]> coefficients(List<Placed> targets) {
        return targets.stream().map(p -> p.target.column.coefficients()).toList();
    }

    private static void addDoubles(
            ShellPartners partners,
            IntegralSlab slab,
            List<Placed> targets,
            ShellContraction contraction,
            ObjIntConsumer<MixedMatrix> out) {
        Matrix values = ((MixedMatrix.Doubles) slab.values()).matrix();
        Matrix coefficients = contraction.coefficients(partners.functions().length, targets.size());
        for (int t = 0; t < targets.size(); t++) {
            MixedRuns.gather(targets.get(t).target.column.coefficients(), partners.functions(), coefficients, t);
        }
        contraction.apply(
                partners,
                pair -> values.columnRange(pair.start() - slab.firstColumn(), pair.width()),
                List.of(new Run(0, 0, values.rows())),
                Op.PLAIN,
                coefficients,
                (product, mu) -> out.accept(new MixedMatrix.Doubles(product), mu));
    }

    /** Returns what puts the products [P, i] of one μ into their strips. */
    private static ObjIntConsumer<MixedMatrix> scatter(List<Placed> targets, int site, boolean whole) {
        return (product, mu) -> {
            for (int t = 0; t < targets.size(); t++) {
                Placed placed = targets.get(t);
                MixedMatrix strip = placed.target.strip.values();
                long to = strip.index(placed.target.rows[site], placed.first + mu);
                if (whole) {
                    MixedRuns.copy(product, product.index(0, t), strip, to, product.rows());
                } else {
                    MixedRuns.add(product, product.index(0, t), strip, to, product.rows());
                }
            }
        };
    }
}
