package org.relmp2.api.chem;

import java.util.List;

/**
 * An effective core potential.
 *
 * @param coreElectrons the electrons that it replaces
 * @param local the part that acts on every angular momentum
 * @param projected the part for each angular momentum, from 0
 * @param spinOrbit ξ_l of Σ ξ_l(r) P_l (l·s) P_l for each angular momentum, from 0; empty if there is none
 */
public record Ecp(int coreElectrons, List<Term> local, List<List<Term>> projected, List<List<Term>> spinOrbit) {
    /** The radial function coefficient · r^(power − 2) · exp(−exponent r²). */
    public record Term(int power, double exponent, double coefficient) {}

    /** Copies the lists. */
    public Ecp {
        local = List.copyOf(local);
        projected = projected.stream().map(List::copyOf).toList();
        spinOrbit = spinOrbit.stream().map(List::copyOf).toList();
    }

    /** Tells whether there are spin-orbit terms. */
    public boolean hasSpinOrbit() {
        return spinOrbit.stream().flatMap(List::stream).anyMatch(term -> term.coefficient() != 0);
    }
}
