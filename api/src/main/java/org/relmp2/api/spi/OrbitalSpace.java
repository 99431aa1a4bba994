package org.relmp2.api.spi;

import org.relmp2.api.chem.Basis;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;

/**
 * The active occupied or virtual orbitals.
 *
 * @param kind which of the two
 * @param orbitals C, with Cᴴ S C = 1
 * @param basis the basis of its rows
 * @param overlap S
 */
public record OrbitalSpace(Kind kind, QMatrix orbitals, Basis basis, Matrix overlap) {
    /** Occupied or virtual. */
    public enum Kind {
        /** The active occupied orbitals. */
        OCCUPIED,
        /** The active virtual orbitals. */
        VIRTUAL
    }
}
