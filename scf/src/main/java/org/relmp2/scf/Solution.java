package org.relmp2.scf;

import org.relmp2.api.linalg.Eigensystem;

/** Converged canonical orbitals in the orthonormal basis, and their total energy. */
record Solution(Eigensystem orbitals, double energy) {}
