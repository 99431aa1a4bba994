package org.relmp2.hamiltonian.ecp;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.relmp2.api.Citation;
import org.relmp2.api.spi.Hamiltonian;

/** Effective core potentials with their spin-orbit terms Σ_l ξ_l(r) P_l (l·s) P_l. */
@Component(service = Hamiltonian.class)
@ServiceProvider(value = Hamiltonian.class, resolution = Resolution.OPTIONAL)
public final class SpinOrbitEcpHamiltonian extends CorePotentialHamiltonian {
    /** Makes the provider. */
    public SpinOrbitEcpHamiltonian() {}

    @Override
    public String name() {
        return "so-ecp";
    }

    @Override
    public String description() {
        return "Valence electrons under effective core potentials with spin-orbit terms";
    }

    @Override
    public List<Citation> citations() {
        return List.of(new Citation(
                "R. M. Pitzer and N. W. Winter",
                "Electronic-structure methods for heavy-atom molecules",
                "J. Phys. Chem. 92, 3061 (1988)",
                Optional.empty()));
    }

    @Override
    public boolean hasSpinOrbit() {
        return true;
    }
}
