package org.relmp2.integrals.fitting;

import java.lang.foreign.MemorySegment;
import java.util.List;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.integrals.fitting.PackedPairs.Pair;

/**
 * Forms T^P_μi = Σ_ν I^P_μν C_νi. For each μ it gathers the significant ν into a buffer that stays in the cache, and
 * multiplies once, for all parts of C.
 */
final class HalfTransform {
    private final PackedPairs pairs;
    private final Blocking functions;
    private final Algebra algebra;
    private final MemorySegment integralBuffer;
    private final MemorySegment orbitalBuffer;

    /** Makes one thread's transformer, for at most so many fitting functions and real columns of C at a time. */
    HalfTransform(PackedPairs pairs, int height, int columns, Algebra algebra, Workspace workspace) {
        this.pairs = pairs;
        this.algebra = algebra;
        functions = pairs.functions();
        integralBuffer = workspace.matrix(height, functions.total()).segment();
        orbitalBuffer = workspace.matrix(columns, functions.total()).segment();
    }

    /** Returns Cᵀ with its parts one below the other: the form in which orbitals enter. */
    static Matrix stack(QMatrix orbitals) {
        int count = orbitals.columns();
        return Matrix.of(
                orbitals.partCount() * count,
                orbitals.rows(),
                (row, function) -> orbitals.part(row / count).get(function, row % count));
    }

    /**
     * Transforms for the functions μ of one shell.
     *
     * @param slab I, contiguous, with a row for each P and a column for each packed pair
     * @param stacked the orbitals, from {@link #stack}
     * @param included the pairs of the shell to sum over, by rising partner
     * @param out takes T, with a row for each P, and for each μ in turn a column for each row of {@code stacked}
     */
    void apply(Matrix slab, Matrix stacked, int shell, List<Pair> included, Matrix out) {
        Matrix orbitals = gatherOrbitals(stacked, shell, included);
        Matrix integrals = Matrix.over(integralBuffer, slab.rows(), orbitals.columns());
        for (int mu = 0; mu < functions.size(shell); mu++) {
            gatherIntegrals(slab, shell, mu, included);
            Matrix target = out.columnRange(mu * stacked.rows(), stacked.rows());
            algebra.multiply(1, Op.PLAIN, integrals, Op.ADJOINT, orbitals, 0, target);
        }
    }

    private Matrix gatherOrbitals(Matrix stacked, int shell, List<Pair> included) {
        long column = (long) stacked.rows() * Double.BYTES;
        int gathered = 0;
        for (Pair pair : included) {
            int partner = pair.partnerOf(shell);
            int size = functions.size(partner);
            MemorySegment.copy(
                    stacked.segment(),
                    functions.start(partner) * column,
                    orbitalBuffer,
                    gathered * column,
                    size * column);
            gathered += size;
        }
        return Matrix.over(orbitalBuffer, stacked.rows(), gathered);
    }

    private void gatherIntegrals(Matrix slab, int shell, int mu, List<Pair> included) {
        MemorySegment source = slab.segment();
        long column = (long) slab.rows() * Double.BYTES;
        long filled = 0;
        for (Pair pair : included) {
            int size = functions.size(pair.partnerOf(shell));
            if (pair.shellB() == shell) {
                MemorySegment.copy(
                        source, (pair.start() + (long) mu * size) * column, integralBuffer, filled, size * column);
            } else {
                for (int nu = 0; nu < size; nu++) {
                    long from = (pair.start() + mu + (long) nu * functions.size(shell)) * column;
                    MemorySegment.copy(source, from, integralBuffer, filled + nu * column, column);
                }
            }
            filled += size * column;
        }
    }
}
