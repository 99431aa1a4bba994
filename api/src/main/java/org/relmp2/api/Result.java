package org.relmp2.api;

import java.util.Optional;
import java.util.OptionalDouble;
import org.relmp2.api.options.Method;
import org.relmp2.api.options.Options;
import org.relmp2.api.spi.Mp2Energy;
import org.relmp2.api.spi.Reference;

/**
 * The outcome of a calculation. Energies are in Eh.
 *
 * @param reference the Hartree-Fock state, on the system with the fitting sets of this calculation
 * @param mp2 the unscaled correlation energy; absent for Hartree-Fock alone
 * @param frozenElectrons the electrons left out of MP2, not counting those of ECPs
 * @param provenance how it came about
 */
public record Result(Reference reference, Optional<Mp2Energy> mp2, int frozenElectrons, Provenance provenance) {
    /** Returns the method that was asked for. */
    public Method method() {
        return provenance.settings().get(Options.METHOD);
    }

    /** Returns the correlation energy, scaled as the method says; zero for Hartree-Fock. */
    public double correlationEnergy() {
        return mp2.map(e -> e.scaled(method())).orElse(0.0);
    }

    /** Returns the total energy of the method. */
    public double totalEnergy() {
        return reference.energy() + correlationEnergy();
    }

    /** Returns the highest occupied orbital energy, if there are electrons. */
    public OptionalDouble homo() {
        return level(reference.occupied() - 1);
    }

    /** Returns the lowest virtual orbital energy, if there are virtual orbitals. */
    public OptionalDouble lumo() {
        return level(reference.occupied());
    }

    private OptionalDouble level(int index) {
        return index >= 0 && index < reference.orbitals().size()
                ? OptionalDouble.of(reference.orbitals().value(index))
                : OptionalDouble.empty();
    }
}
