package org.relmp2.sparse.bcsr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.relmp2.api.chem.Atom;

/**
 * The reverse Cuthill-McKee order of atoms: a breadth-first walk along the bonds from one end of the molecule, which
 * keeps neighbours close and matrices narrow. Ties are broken by elements and distances, so the file's order decides
 * only between atoms that symmetry makes equal.
 */
final class CuthillMcKee {
    /** Mean distances this close, in bohr, are equal: coordinates in files are rounded. */
    private static final double TIE = 1e-4;

    private final List<Atom> atoms;
    private final BondGraph graph;
    private final double[] remoteness;
    private final List<Integer> order = new ArrayList<>();

    CuthillMcKee(List<Atom> atoms) {
        this.atoms = atoms;
        graph = new BondGraph(atoms);
        remoteness = new double[atoms.size()];
        Arrays.setAll(
                remoteness,
                a -> all().mapToDouble(b -> graph.distance(a, b)).average().orElseThrow());
    }

    int[] reversedOrder() {
        if (atoms.isEmpty()) {
            return new int[0];
        }
        BitSet placed = new BitSet();
        order.add(peripheralAtom());
        placed.set(order.getFirst());
        for (int visited = 0; visited < order.size(); visited++) {
            int parent = order.get(visited);
            while (graph.neighbours(parent).anyMatch(a -> !placed.get(a))) {
                order.add(preferred(graph.neighbours(parent).filter(a -> !placed.get(a))));
                placed.set(order.getLast());
            }
        }
        return order.reversed().stream().mapToInt(a -> a).toArray();
    }

    /** The search of George and Liu: move to a farthest atom for as long as the molecule looks longer from there. */
    private int peripheralAtom() {
        int start = preferred(Arrays.stream(least(all().toArray(), a -> -remoteness[a])));
        while (true) {
            List<BitSet> levels = graph.levels(start);
            int far = preferred(levels.getLast().stream());
            if (graph.levels(far).size() <= levels.size()) {
                return start;
            }
            start = far;
        }
    }

    /** Returns the atom with the fewest bonds, and of those the first by what does not depend on the file. */
    private int preferred(IntStream candidates) {
        int[] left = least(candidates.toArray(), graph::degree);
        left = least(left, a -> atoms.get(a).element().number());
        left = least(left, a -> -remoteness[a]);
        for (int k = order.size() - 1; k >= 0 && left.length > 1; k--) {
            int earlier = order.get(k);
            left = least(left, a -> graph.distance(a, earlier));
        }
        return left[0];
    }

    private static int[] least(int[] candidates, IntToDoubleFunction key) {
        double least = Arrays.stream(candidates).mapToDouble(key).min().orElseThrow();
        return Arrays.stream(candidates)
                .filter(a -> key.applyAsDouble(a) <= least + TIE)
                .toArray();
    }

    private IntStream all() {
        return IntStream.range(0, atoms.size());
    }
}
