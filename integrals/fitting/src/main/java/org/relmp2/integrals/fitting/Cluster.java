package org.relmp2.integrals.fitting;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.relmp2.api.linalg.QMatrix;

/**
 * Orbitals that reach nearly the same functions. A block of n orbitals that reaches m functions costs about m² (n +
 * overhead), so neighbours gain by sharing one, while core orbitals, which reach little, keep to themselves.
 *
 * @param members the orbitals
 * @param reach the functions that any of them reaches
 */
record Cluster(BitSet members, BitSet reach) {
    /** What a block costs whatever its size, in orbitals. */
    private static final double OVERHEAD = 10;

    /** The size of the block that an orbital can expect to find elsewhere. */
    private static final double TYPICAL_SIZE = 12;

    /** Groups all orbitals, given the functions that each reaches. */
    static List<Cluster> of(List<BitSet> reach) {
        List<Cluster> left = new ArrayList<>();
        for (int i = 0; i < reach.size(); i++) {
            BitSet alone = new BitSet();
            alone.set(i);
            left.add(new Cluster(alone, reach.get(i)));
        }
        left.sort(Comparator.comparingDouble(Cluster::cost));
        List<Cluster> grown = new ArrayList<>();
        while (!left.isEmpty()) {
            Cluster cluster = left.removeLast().grownFrom(left);
            left.removeIf(single -> single.members.intersects(cluster.members));
            grown.add(cluster);
        }
        return withoutStragglers(grown);
    }

    /** Takes in single orbitals, the nearest first, while they cost less here than in a typical block of their own. */
    private Cluster grownFrom(List<Cluster> singles) {
        Cluster cluster = this;
        for (Cluster single : singles.stream()
                .sorted(Comparator.comparingDouble(s -> with(s).cost()))
                .toList()) {
            Cluster wider = cluster.with(single);
            if (wider.cost() - cluster.cost() <= single.cost(TYPICAL_SIZE) / TYPICAL_SIZE) {
                cluster = wider;
            }
        }
        return cluster;
    }

    /** Joins each cluster, the smallest first, to the one that it adds least to, if that saves anything. */
    private static List<Cluster> withoutStragglers(List<Cluster> clusters) {
        List<Cluster> left = new ArrayList<>(clusters);
        List<Cluster> finished = new ArrayList<>();
        while (!left.isEmpty()) {
            left.sort(Comparator.comparingInt(cluster -> cluster.members.cardinality()));
            Cluster smallest = left.removeFirst();
            left.stream()
                    .min(Comparator.comparingDouble(host -> host.with(smallest).cost() - host.cost()))
                    .filter(host -> host.with(smallest).cost() < host.cost() + smallest.cost())
                    .ifPresentOrElse(
                            host -> left.set(left.indexOf(host), host.with(smallest)), () -> finished.add(smallest));
        }
        return finished.reversed();
    }

    /** Returns a copy of this cluster's columns. */
    QMatrix select(QMatrix orbitals) {
        return orbitals.map(part -> part.selectColumns(members.stream().toArray()));
    }

    private Cluster with(Cluster other) {
        return new Cluster(union(members, other.members), union(reach, other.reach));
    }

    private double cost() {
        return cost(members.cardinality());
    }

    private double cost(double orbitals) {
        double functions = reach.cardinality();
        return functions * functions * (orbitals + OVERHEAD);
    }

    private static BitSet union(BitSet first, BitSet second) {
        BitSet union = (BitSet) first.clone();
        union.or(second);
        return union;
    }
}
