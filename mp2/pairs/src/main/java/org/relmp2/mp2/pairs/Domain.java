package org.relmp2.mp2.pairs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.linalg.Blocking;

/** Some groups of fitting functions, in rising order: the rows of a local fit. */
public final class Domain {
    /** Consecutive functions that two domains share: where they start in each, and how many they are. */
    public record Run(int here, int there, int length) {}

    private final Blocking groups;
    private final BitSet members;
    private final int size;

    private Domain(Blocking groups, BitSet members) {
        this.groups = groups;
        this.members = members;
        size = members.stream().map(groups::size).sum();
    }

    /** Returns the domain of the groups that pass a test. */
    public static Domain of(Blocking groups, IntPredicate member) {
        BitSet members = new BitSet();
        IntStream.range(0, groups.count()).filter(member).forEach(members::set);
        return new Domain(groups, members);
    }

    /** Returns the domain of all groups. */
    public static Domain all(Blocking groups) {
        return of(groups, _ -> true);
    }

    /** Returns the number of functions. */
    public int size() {
        return size;
    }

    /** Returns the groups. */
    public int[] members() {
        return members.stream().toArray();
    }

    /** Returns the groups of this domain and another. */
    public Domain union(Domain other) {
        return of(groups, g -> members.get(g) || other.members.get(g));
    }

    /** Returns the groups of this domain that another lacks. */
    public Domain without(Domain other) {
        return of(groups, g -> members.get(g) && !other.members.get(g));
    }

    /** Returns the functions that this domain shares with another, in as few runs as can be. */
    public List<Run> sharedWith(Domain other) {
        List<Run> runs = new ArrayList<>();
        int here = 0;
        int there = 0;
        for (int g = 0; g < groups.count(); g++) {
            int length = groups.size(g);
            if (members.get(g) && other.members.get(g) && length > 0) {
                boolean continues = !runs.isEmpty()
                        && runs.getLast().here + runs.getLast().length == here
                        && runs.getLast().there + runs.getLast().length == there;
                Run start = continues ? runs.removeLast() : new Run(here, there, 0);
                runs.add(new Run(start.here, start.there, start.length + length));
            }
            here += members.get(g) ? length : 0;
            there += other.members.get(g) ? length : 0;
        }
        return runs;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Domain d && members.equals(d.members);
    }

    @Override
    public int hashCode() {
        return members.hashCode();
    }
}
