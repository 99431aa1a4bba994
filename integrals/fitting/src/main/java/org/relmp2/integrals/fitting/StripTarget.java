package org.relmp2.integrals.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.integrals.threeindex.HalfTransformation;
import org.relmp2.integrals.threeindex.IntegralSlab;
import org.relmp2.integrals.threeindex.MixedMatrix;
import org.relmp2.integrals.threeindex.MixedRuns;
import org.relmp2.sparse.maps.IndexSet;

/** Takes the products of one column of an orbital, site after site, and adds them to their strip. */
final class StripTarget extends HalfTransformation.Target {
    private final OrbitalProducts.Strip strip;
    private final IndexSet faint;

    /** The first row of each site, or −1. */
    private final int[] rows;

    private StripTarget(OrbitalProducts.Strip strip, ExchangeOrbital.Column column, int[] rows) {
        super(List.of(column.coefficients()), strip.shells(), _ -> true);
        this.strip = strip;
        this.rows = rows;
        faint = column.faint();
    }

    /** Returns the targets of an orbital, or none if its domain has none of some slabs' sites. */
    static Stream<StripTarget> of(OrbitalProducts products, List<IntegralSlab> slabs, Blocking sites) {
        IndexSet own = products.domain().groups();
        if (slabs.stream().noneMatch(slab -> own.contains(slab.site()))) {
            return Stream.empty();
        }
        Blocking blocks = own.blocking(sites);
        int[] rows = new int[sites.count()];
        Arrays.setAll(rows, site -> own.contains(site) ? blocks.start(own.positionOf(site)) : -1);
        return products.strips().stream()
                .map(strip ->
                        new StripTarget(strip, products.orbital().columns().get(strip.column()), rows));
    }

    @Override
    public boolean needs(int site) {
        return rows[site] >= 0;
    }

    @Override
    public boolean single(int shell) {
        return faint.contains(shell);
    }

    @Override
    public boolean startsAtZero() {
        return true;
    }

    @Override
    public void take(int site, int shell, int mu, MixedMatrix products, int first) {
        MixedMatrix values = strip.values();
        long to = values.index(rows[site], strip.firstColumn(shell) + mu);
        MixedRuns.add(products, products.index(0, first), values, to, products.rows());
    }
}
