package org.relmp2.scf;

import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.quaternion.QAlgebra;

/**
 * F = h + Xᵀ V X in the orthonormal basis. It acts on some orbitals for a fraction of what it takes to form it, so it is
 * formed only when that is asked for. The core h is projected once, so that its rounding is the same in every step.
 */
final class FockMatrix {
    private final SpinBlocks core;
    private final OrthonormalBasis basis;
    private final QAlgebra algebra;

    /** V over the basis functions, and once it is formed F. */
    private SpinBlocks held;

    private boolean formed;

    FockMatrix(SpinBlocks core, SpinBlocks potential, OrthonormalBasis basis, QAlgebra algebra) {
        this.core = core;
        this.basis = basis;
        this.algebra = algebra;
        held = potential.map(v -> v.withParts(Math.min(core.partCount(), v.partCount())));
    }

    SpinBlocks matrix() {
        if (!formed) {
            held = held.map(v -> basis.project(v).withParts(core.partCount()));
            held.addScaled(1, core);
            formed = true;
        }
        return held;
    }

    /** Returns F C. */
    SpinBlocks times(SpinBlocks orbitals) {
        return formed
                ? held.zip(orbitals, algebra::product)
                : times(orbitals.map(basis::expand), core.zip(orbitals, algebra::product));
    }

    /** Returns F C, given X C and h C. It must not have been formed. */
    SpinBlocks times(SpinBlocks expanded, SpinBlocks ofCore) {
        return ofCore.sum(held.zip(expanded, algebra::product).map(basis::overlapsOf));
    }
}
