package org.relmp2.api.spi;

import java.util.Optional;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.QMatrix;

/**
 * What a {@link ReferenceSolver} is asked.
 *
 * @param system the molecule and its basis sets
 * @param hamiltonian gives the one-electron operator
 * @param integrals gives the two-electron part
 * @param guess occupied orbitals to start from, of one or four parts
 */
public record ScfProblem(
        MolecularSystem system, Hamiltonian hamiltonian, IntegralBackend integrals, Optional<QMatrix> guess) {}
