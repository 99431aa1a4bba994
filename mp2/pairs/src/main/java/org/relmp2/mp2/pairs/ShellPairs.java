package org.relmp2.mp2.pairs;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.spi.ThreeIndexIntegrals;

/** The pairs of orbital shells whose Schwarz bound passes a threshold. */
public final class ShellPairs {
    private final Blocking shells;
    private final int[][] neighbours;
    private final Blocking[] functions;

    /** Finds the pairs. */
    public ShellPairs(Basis basis, ThreeIndexIntegrals integrals, double threshold) {
        shells = basis.functionsByShell();
        neighbours = new int[shells.count()][];
        Arrays.setAll(
                neighbours,
                a -> IntStream.range(0, shells.count())
                        .filter(b -> a == b || integrals.bound(Math.max(a, b), Math.min(a, b)) >= threshold)
                        .toArray());
        functions = Arrays.stream(neighbours)
                .map(list ->
                        Blocking.ofSizes(Arrays.stream(list).map(shells::size).toArray()))
                .toArray(Blocking[]::new);
    }

    Blocking shells() {
        return shells;
    }

    /** Returns the shell at a place in the rising list of a's neighbours. */
    int neighbour(int a, int place) {
        return neighbours[a][place];
    }

    /** Returns the place in a's list of its first neighbour that is b or later. */
    int place(int a, int b) {
        int found = Arrays.binarySearch(neighbours[a], b);
        return found >= 0 ? found : -found - 1;
    }

    /** Returns the number of functions of a's neighbours before a place. */
    int functionsBefore(int a, int place) {
        return functions[a].start(place);
    }

    /** Returns the number of function pairs of shell a with its neighbours up to itself. */
    int lowerPairs(int a) {
        return shells.size(a) * functionsBefore(a, place(a, a) + 1);
    }

    /** Returns the number of function pairs in the lower triangle. */
    long lowerPairs() {
        return IntStream.range(0, shells.count()).mapToLong(this::lowerPairs).sum();
    }
}
