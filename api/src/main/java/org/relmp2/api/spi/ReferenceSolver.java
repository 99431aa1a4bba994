package org.relmp2.api.spi;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.relmp2.api.Context;
import org.relmp2.api.Provider;
import org.relmp2.api.chem.MolecularSystem;

/** Gives Hartree-Fock orbitals and their energies. */
@ConsumerType
public interface ReferenceSolver extends Provider {
    /** Returns the molecule and orbital basis, if this solver brings its own, as a file of orbitals does. */
    default Optional<MolecularSystem> ownSystem(Context context) {
        return Optional.empty();
    }

    /**
     * Returns the converged reference.
     *
     * @throws org.relmp2.api.CalculationException if there is no convergence
     */
    Reference solve(ScfProblem problem, Context context);
}
