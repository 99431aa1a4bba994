package org.relmp2.sparse.bcsr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.chem.Atom;

/** The bonds of a molecule, with its fragments joined where they come closest, so that the graph is connected. */
final class BondGraph {
    /** A fragment is joined through all its contacts that are at most this much longer than its shortest. */
    private static final double CONTACT_SLACK = 1.2;

    private final List<Atom> atoms;
    private final BitSet[] neighbours;

    BondGraph(List<Atom> atoms) {
        this.atoms = atoms;
        neighbours = new BitSet[atoms.size()];
        Arrays.setAll(neighbours, _ -> new BitSet());
        for (int a = 0; a < atoms.size(); a++) {
            for (int b = 0; b < a; b++) {
                if (atoms.get(a).bondedTo(atoms.get(b))) {
                    join(a, b);
                }
            }
        }
        for (List<BitSet> fragments = fragments(); fragments.size() > 1; fragments = fragments()) {
            fragments.forEach(this::joinToNearest);
        }
    }

    IntStream neighbours(int atom) {
        return neighbours[atom].stream();
    }

    int degree(int atom) {
        return neighbours[atom].cardinality();
    }

    double distance(int a, int b) {
        return atoms.get(a).position().distance(atoms.get(b).position());
    }

    /** Returns the atoms that are 0, 1, 2 and more bonds away from one. */
    List<BitSet> levels(int start) {
        List<BitSet> levels = new ArrayList<>();
        BitSet seen = new BitSet();
        BitSet level = new BitSet();
        level.set(start);
        while (!level.isEmpty()) {
            levels.add(level);
            seen.or(level);
            BitSet next = new BitSet();
            level.stream().forEach(a -> next.or(neighbours[a]));
            next.andNot(seen);
            level = next;
        }
        return levels;
    }

    private List<BitSet> fragments() {
        List<BitSet> fragments = new ArrayList<>();
        BitSet seen = new BitSet();
        for (int a = 0; a < atoms.size(); a = seen.nextClearBit(a)) {
            BitSet fragment = new BitSet();
            levels(a).forEach(fragment::or);
            fragments.add(fragment);
            seen.or(fragment);
        }
        return fragments;
    }

    private void joinToNearest(BitSet fragment) {
        int[] others =
                IntStream.range(0, atoms.size()).filter(b -> !fragment.get(b)).toArray();
        double shortest = fragment.stream()
                .mapToDouble(a -> Arrays.stream(others)
                        .mapToDouble(b -> distance(a, b))
                        .min()
                        .orElseThrow())
                .min()
                .orElseThrow();
        if (Double.isNaN(shortest)) {
            throw new IllegalArgumentException("an atom's position is not a number");
        }
        fragment.stream()
                .forEach(a -> Arrays.stream(others)
                        .filter(b -> distance(a, b) <= CONTACT_SLACK * shortest)
                        .forEach(b -> join(a, b)));
    }

    private void join(int a, int b) {
        neighbours[a].set(b);
        neighbours[b].set(a);
    }
}
