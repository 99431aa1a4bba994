package org.relmp2.hamiltonian.checks;

import java.util.stream.IntStream;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Element;
import org.relmp2.api.chem.Shell;

/** Tells an all-electron basis from a valence one by its functions, as a user's file does not say which it is. */
final class CoreFunctions {
    private static final int FIRST_WITH_CORE = 3;
    private static final double LEAST_SHARE = 0.25;

    private CoreFunctions() {}

    /** Tells whether an s function has a fair share of Z²/2, the kinetic energy of a 1s electron. */
    static boolean present(Element element, AtomBasis basis) {
        int z = element.number();
        return z < FIRST_WITH_CORE
                || basis.shells().stream()
                        .filter(shell -> shell.l() == 0)
                        .flatMapToDouble(
                                s -> IntStream.range(0, s.contractions()).mapToDouble(c -> kinetic(s, c)))
                        .anyMatch(energy -> energy > LEAST_SHARE * z * z / 2);
    }

    /** Sums ⟨α|T|β⟩ = 3αβ/(α + β) ⟨α|β⟩ over the normalised primitives of an s function. */
    private static double kinetic(Shell shell, int contraction) {
        double sum = 0;
        for (int p = 0; p < shell.primitives(); p++) {
            for (int q = 0; q < shell.primitives(); q++) {
                double total = shell.exponent(p) + shell.exponent(q);
                double reduced = shell.exponent(p) * shell.exponent(q) / total;
                double overlap = Math.pow(4 * reduced / total, 0.75);
                sum += shell.coefficient(contraction, p) * shell.coefficient(contraction, q) * 3 * reduced * overlap;
            }
        }
        return sum;
    }
}
