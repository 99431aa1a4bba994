package org.relmp2.api.spi;

import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;

/** What an {@link Mp2Algorithm} is asked: the system, its overlap matrix, and the active canonical orbitals. */
public record Mp2Problem(MolecularSystem system, Matrix overlap, Eigensystem occupied, Eigensystem virtual) {
    /** Returns its size. */
    public Mp2Size size() {
        return new Mp2Size(
                system, occupied.size(), virtual.size(), occupied.vectors().partCount());
    }
}
