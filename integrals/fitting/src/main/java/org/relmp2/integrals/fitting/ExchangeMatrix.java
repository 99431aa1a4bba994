package org.relmp2.integrals.fitting;

import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.api.linalg.Spinors;
import org.relmp2.integrals.threeindex.MixedMatrix;
import org.relmp2.integrals.threeindex.MixedRuns;
import org.relmp2.quaternion.QAlgebra;
import org.relmp2.quaternion.Units;
import org.relmp2.sparse.maps.IndexSet;

/**
 * Sums K = X + Xᴴ from real blocks H = B_qᵀ B_r between part q of a left factor and part r of a right one. For orbitals
 * and Kramers pairs X = Σ H e_q e_r*. The parts of a spinor are those of its pair: Re α, Im α, −Re β and Im β. Any thread
 * may add.
 */
final class ExchangeMatrix {
    private final boolean spinors;
    private final QMatrix half;

    /** Starts K of one block, which has so many parts unless it is that of spinors. */
    ExchangeMatrix(Pairing pairing, int partCount, int functions) {
        spinors = pairing == Pairing.SPINORS;
        half = spinors
                ? QMatrix.zeros(2, 2 * functions, 2 * functions)
                : QMatrix.zeros(partCount, functions, functions);
    }

    /** Returns the factors of a density in the parts that {@link #add} counts. */
    static SpinBlocks partsOf(Pairing pairing, SpinBlocks factor) {
        return pairing == Pairing.SPINORS ? factor.map(c -> Spinors.asPairs(c.withParts(2))) : factor;
    }

    /** Adds a multiple of a block, whose rows and columns stand for some functions. */
    void add(double factor, MixedMatrix block, int q, IndexSet rows, int r, IndexSet columns) {
        int units = spinors ? 2 : 4;
        int size = half.rows() / (spinors ? 2 : 1);
        int sign = Units.sign(Op.PLAIN, q % units, Op.ADJOINT, r % units) * (spinors && (q == 2) != (r == 2) ? -1 : 1);
        Matrix part = half.part((q ^ r) % units);
        Matrix spins = part.block(q / units * size, r / units * size, size, size);
        synchronized (part) {
            MixedRuns.scatter(sign * factor, block, rows.toArray(), columns.toArray(), spins);
        }
    }

    /** Ends the sum and returns K. */
    QMatrix finish() {
        QAlgebra.addAdjoint(half);
        return half;
    }
}
