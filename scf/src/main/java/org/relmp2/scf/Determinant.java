package org.relmp2.scf;

import org.relmp2.api.linalg.SpinBlocks;

/**
 * A determinant and what one Fock build tells of it, all in the orthonormal basis.
 *
 * @param orbitals its orbitals, with estimates of their energies
 * @param operator F of the occupied orbitals' density
 * @param filled F_ij among the occupied orbitals
 * @param coupling F_ai between virtual and occupied orbitals: half the derivative by their rotation, for each electron
 * @param energy the total energy
 * @param accuracy the error that was allowed in an element of F
 * @param gradientNorm the root mean square of the gradient over the occupied orbitals, which does not grow with size
 */
record Determinant(
        ScfOrbitals orbitals,
        FockMatrix operator,
        SpinBlocks filled,
        SpinBlocks coupling,
        double energy,
        double accuracy,
        double gradientNorm) {
    Determinant(
            ScfOrbitals orbitals,
            FockMatrix operator,
            SpinBlocks filled,
            SpinBlocks coupling,
            double energy,
            double accuracy) {
        this(
                orbitals,
                operator,
                filled,
                coupling,
                energy,
                accuracy,
                gradient(orbitals, coupling).norm() / Math.sqrt(coupling.columns()));
    }

    int occupiedCount() {
        return coupling.columns();
    }

    Determinant withAccuracy(double other) {
        return new Determinant(orbitals, operator, filled, coupling, energy, other, gradientNorm);
    }

    Determinant withCoupling(SpinBlocks other) {
        return new Determinant(orbitals, operator, filled, other, energy, accuracy);
    }

    SpinBlocks fock() {
        return operator.matrix();
    }

    /**
     * Returns F_ai / max(1, ε_a − ε_i). Across a wide gap that is the rotation still to be made, so the rounding noise
     * of steep functions counts for as little as it matters.
     */
    SpinBlocks gradient() {
        return gradient(orbitals, coupling);
    }

    private static SpinBlocks gradient(ScfOrbitals orbitals, SpinBlocks coupling) {
        return orbitals.weighted(coupling, gap -> 1 / Math.max(1, gap));
    }
}
