package org.relmp2.scf;

/** DIIS over the steps so far, with their gradients as the errors. */
sealed interface Mixing permits FockMixing, OrbitalMixing {
    /** Takes in a determinant, and returns the orbitals of the next step. */
    ScfOrbitals next(Determinant latest);

    /** Takes in the last determinant, and returns canonical orbitals that are one step better. */
    ScfOrbitals canonical(Determinant last);

    /** After a correction of the model, the steps so far were on another surface: they move, and keep their shape. */
    void correct(Determinant estimate, Determinant full);

    /** Returns the mixing that suits a determinant: this one, or one of the other kind. */
    Mixing suiting(Determinant latest);
}
