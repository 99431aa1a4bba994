package org.relmp2.mp2.pno;

import java.util.List;
import org.relmp2.api.linalg.Matrix;

/**
 * A pair in its natural orbitals. They are real combinations of the nearly real projected orbitals, in which the real
 * part of the Fock matrix is diagonal.
 *
 * @param vectors the PNOs over the projected orbitals of the pair's tile, as {@link PackedSingles}
 * @param levels that diagonal, as a column
 * @param faint the PNOs of least occupation, as combinations of them all
 * @param imaginaryFock the three other parts of the Fock matrix; none for a real pair, or for canonical virtuals
 * @param integrals G for each of the blocks
 */
record PairSpace(
        Matrix vectors,
        Matrix levels,
        Matrix faint,
        PartBlocks blocks,
        List<Matrix> imaginaryFock,
        List<Matrix> integrals) {}
