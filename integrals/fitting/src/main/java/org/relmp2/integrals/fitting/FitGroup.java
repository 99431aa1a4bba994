package org.relmp2.integrals.fitting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.integrals.threeindex.FittingDomain;
import org.relmp2.integrals.threeindex.MixedMatrix;
import org.relmp2.sparse.maps.IndexSet;

/**
 * Orbitals that are fitted in one domain, so that they share the factor of its metric.
 *
 * @param near the functions μ of all their columns that are kept in double precision
 * @param far the others
 */
record FitGroup(FittingDomain domain, List<ExchangeOrbital> orbitals, int near, int far) {
    /** The operations for each integral of a metric, and for a product (P|μi) apart from its fit, in single precision. */
    private static final double METRIC_INTEGRAL = 1500;

    private static final double PRODUCT = 1500;

    /** The operations of a Cholesky factor and its inverse, over the cube of their order. */
    private static final double FACTOR = 1.5;

    /**
     * Groups orbitals where a wider domain costs less than a factor of their own. The factor of the whole set is free.
     *
     * @param uses the builds that will share a factor
     * @param bytes the most that a group's products may take
     */
    static List<FitGroup> of(List<ExchangeOrbital> orbitals, Blocking sites, Blocking shells, double uses, long bytes) {
        List<FitGroup> singles = orbitals.stream()
                .map(o -> alone(o, new FittingDomain(sites, o.sites()), shells))
                .sorted(Comparator.comparingInt(group -> -group.domain.size()))
                .toList();
        List<FitGroup> groups = new ArrayList<>(List.of(new FitGroup(FittingDomain.all(sites), List.of(), 0, 0)));
        for (FitGroup single : singles) {
            int best = -1;
            double least = cost(single.domain.size(), single.load(), uses);
            for (int g = 0; g < groups.size(); g++) {
                FitGroup group = groups.get(g);
                int size = group.domain.size();
                for (int k = 0; k < single.domain.groups().size(); k++) {
                    int site = single.domain.groups().get(k);
                    size += group.domain.groups().contains(site) ? 0 : sites.size(site);
                }
                double load = group.load() + single.load();
                double added = cost(size, load, uses) - cost(group.domain.size(), group.load(), uses);
                if (added < least && Float.BYTES * load * size <= bytes) {
                    best = g;
                    least = added;
                }
            }
            if (best < 0) {
                groups.add(single);
            } else {
                groups.set(best, groups.get(best).with(single));
            }
        }
        groups.removeIf(group -> group.orbitals.isEmpty());
        groups.sort(Comparator.comparingDouble(group -> middle(group.domain.groups())));
        return groups;
    }

    /** Returns one of so many shares of equal cost, of orbitals that lie close. Each keeps the domain of its group. */
    static List<FitGroup> share(List<FitGroup> groups, int share, int shares, Blocking shells) {
        if (shares == 1) {
            return groups;
        }
        List<FitGroup> singles = groups.stream()
                .flatMap(group -> group.orbitals.stream().map(orbital -> alone(orbital, group.domain, shells)))
                .sorted(Comparator.comparingDouble(
                        single -> middle(single.orbitals.getFirst().sites())))
                .toList();
        double total = singles.stream().mapToDouble(FitGroup::work).sum();
        Set<ExchangeOrbital> own = Collections.newSetFromMap(new IdentityHashMap<>());
        double before = 0;
        for (FitGroup single : singles) {
            if ((int) ((before + single.work() / 2) * shares / total) == share) {
                own.addAll(single.orbitals);
            }
            before += single.work();
        }
        return groups.stream()
                .flatMap(group -> group.orbitals.stream()
                        .filter(own::contains)
                        .map(orbital -> alone(orbital, group.domain, shells))
                        .reduce(FitGroup::with)
                        .stream())
                .toList();
    }

    /** Returns the same orbitals with the part of the domain that lies on some sites. */
    FitGroup on(IndexSet some, Blocking sites) {
        return new FitGroup(new FittingDomain(sites, domain.groups().intersection(some)), orbitals, near, far);
    }

    /** Returns the shells μ of all its products. */
    IndexSet reach() {
        return IndexSet.unionOf(orbitals.stream()
                .flatMap(orbital -> orbital.columns().stream())
                .flatMap(column -> Stream.of(column.near(), column.far())));
    }

    /** Returns the bytes of its products. */
    long bytes() {
        return MixedMatrix.bytes(domain.size(), 2L * near + far + 1, true);
    }

    private static FitGroup alone(ExchangeOrbital orbital, FittingDomain domain, Blocking shells) {
        return new FitGroup(domain, List.of(orbital), orbital.width(shells, true), orbital.width(shells, false));
    }

    private static double middle(IndexSet sites) {
        return sites.stream().average().orElse(0);
    }

    private double work() {
        return cost(domain.size(), load(), Double.POSITIVE_INFINITY);
    }

    private double load() {
        return 2.0 * near + far;
    }

    private static double cost(double size, double load, double uses) {
        return size * (load * (size + PRODUCT) + size * (FACTOR * size + METRIC_INTEGRAL) / uses);
    }

    private FitGroup with(FitGroup other) {
        return new FitGroup(
                domain.union(other.domain),
                Stream.concat(orbitals.stream(), other.orbitals.stream()).toList(),
                near + other.near,
                far + other.far);
    }
}
