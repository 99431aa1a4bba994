package org.relmp2.formats.molden.reader;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.relmp2.formats.molden.reader.MoldenFile.Orbital;

/** Makes sure that a file's orbitals are those of one closed-shell determinant. */
final class ClosedShell {
    private static final double OCCUPATION_SLACK = 1e-4;
    private static final double ENERGY_SLACK = 1e-6;

    private ClosedShell() {}

    /** Returns the doubly occupied orbitals and then the empty ones, each by rising energy. */
    static List<Orbital> of(List<Orbital> listed) {
        List<Orbital> alpha = byEnergy(listed, false);
        List<Orbital> beta = byEnergy(listed, true);
        List<Orbital> spatial = beta.isEmpty() ? alpha : joinSpins(alpha, beta);
        for (Orbital orbital : spatial) {
            if (Math.abs(Math.abs(orbital.occupation() - 1) - 1) > OCCUPATION_SLACK) {
                throw orbital.line()
                        .error("this orbital has the occupation " + orbital.occupation() + ", so the file holds an open"
                                + " shell or natural orbitals. Use closed-shell Hartree-Fock orbitals.");
            }
        }
        return spatial.stream()
                .sorted(Comparator.comparing(orbital -> orbital.occupation() < 1))
                .toList();
    }

    /** Some programs list each restricted orbital once for each spin. */
    private static List<Orbital> joinSpins(List<Orbital> alpha, List<Orbital> beta) {
        List<Orbital> joined = new ArrayList<>();
        for (Orbital b : beta) {
            Orbital a = alpha.size() == beta.size() ? alpha.get(joined.size()) : b;
            if (a.beta() || Math.abs(a.energy() - b.energy()) > ENERGY_SLACK) {
                throw b.line()
                        .error("the beta orbitals differ from the alpha ones. Use restricted, closed-shell"
                                + " Hartree-Fock orbitals.");
            }
            joined.add(new Orbital(a.line(), a.energy(), a.occupation() + b.occupation(), false, a.coefficients()));
        }
        return joined;
    }

    private static List<Orbital> byEnergy(List<Orbital> listed, boolean beta) {
        return listed.stream()
                .filter(orbital -> orbital.beta() == beta)
                .sorted(Comparator.comparingDouble(Orbital::energy))
                .toList();
    }
}
