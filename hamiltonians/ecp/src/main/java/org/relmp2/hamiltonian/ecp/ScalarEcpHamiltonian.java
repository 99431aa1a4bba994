package org.relmp2.hamiltonian.ecp;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import org.osgi.service.component.annotations.Component;
import org.relmp2.api.spi.Hamiltonian;

/** Effective core potentials without their spin-orbit terms. */
@Component(service = Hamiltonian.class)
@ServiceProvider(value = Hamiltonian.class, resolution = Resolution.OPTIONAL)
public final class ScalarEcpHamiltonian extends CorePotentialHamiltonian {
    /** Makes the provider. */
    public ScalarEcpHamiltonian() {}

    @Override
    public String name() {
        return "ecp";
    }

    @Override
    public String description() {
        return "Valence electrons under the scalar effective core potentials of the basis";
    }

    @Override
    public boolean hasSpinOrbit() {
        return false;
    }
}
