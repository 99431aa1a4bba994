package org.relmp2.scf;

import java.util.function.DoubleUnaryOperator;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;

/**
 * A closed-shell determinant and what one Fock build tells of it, all in the orthonormal basis.
 *
 * @param orbitals the occupied orbitals, then the virtual ones, with estimates of their energies
 * @param fock F of the occupied orbitals' density
 * @param coupling F_ai between virtual and occupied orbitals: a quarter of the energy's derivative by their rotation
 * @param energy the total energy
 * @param accuracy the error that was allowed in an element of F
 */
record Determinant(Eigensystem orbitals, QMatrix fock, QMatrix coupling, double energy, double accuracy) {
    int occupiedCount() {
        return coupling.columns();
    }

    Determinant withAccuracy(double other) {
        return new Determinant(orbitals, fock, coupling, energy, other);
    }

    QMatrix occupied() {
        return orbitals.vectors().columnRange(0, occupiedCount());
    }

    QMatrix virtual() {
        return orbitals.vectors().columnRange(occupiedCount(), coupling.rows());
    }

    /**
     * Returns F_ai / max(1, ε_a − ε_i). Across a wide gap that is the rotation still to be made, so the rounding noise
     * of steep functions counts for as little as it matters.
     */
    QMatrix gradient() {
        return weightedCoupling(gap -> 1 / Math.max(1, gap));
    }

    /** Returns F_ai w(ε_a − ε_i). */
    QMatrix weightedCoupling(DoubleUnaryOperator weight) {
        int count = occupiedCount();
        return coupling.map(part -> Matrix.of(
                part.rows(),
                count,
                (a, i) -> part.get(a, i) * weight.applyAsDouble(orbitals.value(count + a) - orbitals.value(i))));
    }

    /** Returns the root mean square of the gradient over the occupied orbitals, which does not grow with size. */
    double gradientNorm() {
        return gradient().norm() / Math.sqrt(occupiedCount());
    }
}
