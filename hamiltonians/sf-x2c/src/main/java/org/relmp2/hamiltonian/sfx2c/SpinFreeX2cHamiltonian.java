package org.relmp2.hamiltonian.sfx2c;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.relmp2.api.options.Option;
import org.relmp2.api.options.Options;
import org.relmp2.api.spi.Hamiltonian;
import org.relmp2.hamiltonian.x2c.X2cHamiltonian;

/** X2C with the real part of σ·p V σ·p alone: scalar relativity for all electrons. */
@Component(service = Hamiltonian.class)
@ServiceProvider(value = Hamiltonian.class, resolution = Resolution.OPTIONAL)
public final class SpinFreeX2cHamiltonian extends X2cHamiltonian {
    /** Makes the provider. */
    public SpinFreeX2cHamiltonian() {}

    @Override
    public String name() {
        return "sf-x2c";
    }

    @Override
    public String description() {
        return "All electrons, with spin-free exact two-component relativity";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Options.DECOUPLING, Options.NUCLEUS);
    }

    @Override
    public boolean hasSpinOrbit() {
        return false;
    }
}
