package org.relmp2.integrals.fitting;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;

/** What the exchange of some occupied orbitals i reaches: the shells μ, the pairs μν, and the fitting functions. */
final class Domain {
    private final PackedPairs pairs;
    private final int[] shells;
    private final int[] groups;
    private final Blocking functions;

    Domain(PackedPairs pairs, int[] shells, int[] groups) {
        this.pairs = pairs;
        this.shells = shells.clone();
        this.groups = groups.clone();
        functions = Blocking.ofSizes(
                Arrays.stream(shells).map(pairs.functions()::size).toArray());
    }

    /** Returns the domain that leaves nothing out. */
    static Domain whole(PackedPairs pairs, int groupCount) {
        return new Domain(
                pairs,
                IntStream.range(0, pairs.functions().count()).toArray(),
                IntStream.range(0, groupCount).toArray());
    }

    /** Returns this domain with its own columns for its pairs. */
    Domain compact() {
        return new Domain(pairs.compact(), shells, groups);
    }

    PackedPairs pairs() {
        return pairs;
    }

    /** Returns the basis's number of one of this domain's shells. */
    int shell(int index) {
        return shells[index];
    }

    /** Returns the functions μ, cut into this domain's shells. */
    Blocking functions() {
        return functions;
    }

    /** Returns the groups of fitting functions. */
    int[] groups() {
        return groups.clone();
    }

    /** Subtracts a matrix over this domain's functions from one over the whole basis. */
    void subtract(QMatrix local, QMatrix whole) {
        int[] places = pairs.functions().indicesOf(shells);
        for (int q = 0; q < local.partCount(); q++) {
            Matrix from = local.part(q);
            Matrix to = whole.part(q);
            for (int c = 0; c < places.length; c++) {
                for (int r = 0; r < places.length; r++) {
                    to.add(places[r], places[c], -from.get(r, c));
                }
            }
        }
    }
}
