package org.relmp2.api.spi;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.relmp2.api.chem.Gradient;
import org.relmp2.api.linalg.SpinBlocks;

/**
 * One part E[D] of the SCF energy of one system. All matrices are over the basis functions, and n is the number of
 * electrons in an orbital. A potential may have fewer parts than the density. One thread calls a term at a time.
 *
 * @since 1.3
 */
@ConsumerType
public interface EnergyTerm extends AutoCloseable {
    /**
     * What a density gives.
     *
     * @param energy E in Eh, with any share of the nuclei
     * @param potential V, with dE = n Re tr V dD
     */
    record Value(double energy, SpinBlocks potential) {
        /** Returns the value of the sum of two terms. */
        public Value plus(Value other) {
            return new Value(energy + other.energy, potential.sum(other.potential));
        }
    }

    /** The derivative of the potential at one density. */
    @FunctionalInterface
    interface Response {
        /** Returns the change of V for a change of the density, to first order. */
        SpinBlocks to(Density change, double accuracy);
    }

    /**
     * Returns the energy and potential of the density of occupied orbitals.
     *
     * @param accuracy the error allowed in an element of V, in Eh; a term may be more exact
     */
    Value evaluate(Density density, double accuracy);

    /** Prepares the response at a density. It is empty if the potential does not depend on the density. */
    Optional<Response> response(Density density);

    /** Tells whether E depends on the density of all electrons alone. Where spins turn against each other, it is then not asked. */
    default boolean ignoresSpin() {
        return false;
    }

    /**
     * Returns the derivative of E[D] + n Re tr P V[D] by the nuclei, with the matrices D and P held fixed. If it is empty,
     * differences of the term's own values stand in.
     *
     * @param relaxation P, the change of the density by correlation, if there is one
     */
    default Optional<Gradient> gradient(Density density, Optional<SpinBlocks> relaxation) {
        return Optional.empty();
    }

    /**
     * Returns a much cheaper stand-in, such as this term on a coarse grid, whose response is good to some percent. The SCF
     * takes most steps with it, and corrects it by this term. It is the same on each call, and closes with this term.
     */
    default Optional<EnergyTerm> model() {
        return Optional.empty();
    }

    @Override
    default void close() {}
}
