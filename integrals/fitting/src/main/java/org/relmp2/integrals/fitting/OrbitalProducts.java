package org.relmp2.integrals.fitting;

import java.util.ArrayList;
import java.util.List;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.integrals.threeindex.FittingDomain;
import org.relmp2.integrals.threeindex.MixedMatrix;
import org.relmp2.sparse.maps.IndexSet;

/** The products T^P_μ = Σ_ν I^P_μν C_ν of each column of an orbital, with P over its group's domain. */
record OrbitalProducts(ExchangeOrbital orbital, FittingDomain domain, List<Strip> strips) {
    /** T of the near or the far shells of a column, with the functions of those shells. */
    @SuppressWarnings("ArrayRecordComponent")
    record Strip(int column, IndexSet shells, int[] firstColumns, MixedMatrix values) {
        int firstColumn(int shell) {
            return firstColumns[shell - shells.get(0)];
        }
    }

    /** Cuts the products of a group into those of its orbitals. */
    static List<OrbitalProducts> of(FitGroup group, Blocking shells, MixedMatrix near, MixedMatrix far) {
        List<OrbitalProducts> all = new ArrayList<>();
        int nearFilled = 0;
        int farFilled = 0;
        for (ExchangeOrbital orbital : group.orbitals()) {
            List<Strip> strips = new ArrayList<>();
            for (int c = 0; c < orbital.columns().size(); c++) {
                ExchangeOrbital.Column column = orbital.columns().get(c);
                nearFilled += add(c, column.near(), shells, near, nearFilled, strips);
                farFilled += add(c, column.far(), shells, far, farFilled, strips);
            }
            all.add(new OrbitalProducts(orbital, group.domain(), strips));
        }
        return all;
    }

    /** Returns the number of functions μ of some columns. */
    int width(IndexSet columns) {
        return strips.stream()
                .filter(strip -> columns.contains(strip.column))
                .mapToInt(strip -> strip.values.columns())
                .sum();
    }

    private static int add(int column, IndexSet reach, Blocking shells, MixedMatrix room, int first, List<Strip> to) {
        Blocking places = reach.blocking(shells);
        if (!reach.isEmpty()) {
            int[] starts = new int[reach.get(reach.size() - 1) - reach.get(0) + 1];
            for (int k = 0; k < reach.size(); k++) {
                starts[reach.get(k) - reach.get(0)] = places.start(k);
            }
            to.add(new Strip(column, reach, starts, room.columnRange(first, places.total())));
        }
        return places.total();
    }
}
