package org.relmp2.integrals.fitting;

import java.util.List;
import org.relmp2.api.linalg.QMatrix;

/** Cuts a density into blocks of orbitals: C Cᴴ = Σ C_b C_bᴴ, and so K = Σ K_b. */
@FunctionalInterface
interface Partition {
    /** Returns the blocks for a build of this accuracy. */
    List<OrbitalBlock> blocks(QMatrix occupied, double accuracy);

    /** Returns the partition into one block that reaches everything. */
    static Partition whole(PackedPairs pairs, int groupCount) {
        Domain everything = Domain.whole(pairs, groupCount);
        return (occupied, _) -> List.of(new OrbitalBlock(occupied, everything));
    }
}
