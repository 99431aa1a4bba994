package org.relmp2.api.spi;

import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.SpinBlocks;

/**
 * A Hermitian density over the basis functions, or a change of one, with its factors: D = (L Rᴴ + R Lᴴ) / 2 in each block.
 * An orbital holds {@link Pairing#electronsPerOrbital n} electrons. {@code QuaternionAlgebra.density} makes one.
 *
 * @param pairing the kind of determinant; general spinors have one complex block over 2N spin functions
 * @param left L, whose columns need not be orthonormal
 * @param right R, of the same shape. It is L itself for the density of orbitals, and for a rotation the orbitals that turn
 * @param matrix D
 * @since 1.3
 */
public record Density(Pairing pairing, SpinBlocks left, SpinBlocks right, SpinBlocks matrix) {
    /** Tells whether it is C Cᴴ for the one factor C. */
    public boolean hasOneFactor() {
        return left.equals(right);
    }

    /** Returns the real, symmetric density of all electrons, whose trace with the overlap is their number. */
    public Matrix charge() {
        return pairing.total(pairing == Pairing.PAIRED ? matrix.map(d -> d.withParts(1)) : matrix)
                .part(0);
    }

    /** Returns n Re tr D V: the energy of the electrons in a potential. */
    public double trace(SpinBlocks potential) {
        return pairing.electronsPerOrbital() * matrix.dot(potential);
    }
}
