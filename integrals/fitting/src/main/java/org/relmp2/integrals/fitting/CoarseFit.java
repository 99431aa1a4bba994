package org.relmp2.integrals.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Element;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.chem.Shell;

/** A small even-tempered fitting set for the valence region: enough to follow how J and K change with the density. */
final class CoarseFit {
    private static final double RATIO = 3.2;

    /** Products of the most diffuse functions have twice their exponent, and higher shells start further in. */
    private static final double FIRST_PER_LEAST = 2.2;

    private static final double FIRST_PER_L = 1.4;

    /** For the elements up to one, the exponent at which the shells of each angular momentum end. */
    private record Period(int last, List<Double> tightest) {}

    private static final List<Period> PERIODS = List.of(
            new Period(2, List.of(4.0, 3.0)),
            new Period(20, List.of(16.0, 8.0, 3.0)),
            new Period(Integer.MAX_VALUE, List.of(24.0, 10.0, 8.0, 3.0)));

    private CoarseFit() {}

    /** Returns the set for a system's atoms and orbital basis. */
    static Basis of(MolecularSystem system) {
        Basis orbital = system.basis();
        return new Basis(
                orbital.centres(),
                IntStream.range(0, orbital.centres().size())
                        .mapToObj(a -> of(
                                system.molecule().atoms().get(a).element(),
                                orbital.perAtom().get(a)))
                        .toList());
    }

    private static AtomBasis of(Element element, AtomBasis orbital) {
        List<Double> tightest = PERIODS.stream()
                .filter(period -> element.number() <= period.last())
                .findFirst()
                .orElseThrow()
                .tightest();
        double least = orbital.shells().stream()
                .flatMapToDouble(shell -> IntStream.range(0, shell.primitives()).mapToDouble(shell::exponent))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        List<Shell> shells = new ArrayList<>();
        for (int l = 0; l < tightest.size(); l++) {
            for (double e = FIRST_PER_LEAST * least * Math.pow(FIRST_PER_L, l); e <= tightest.get(l); e *= RATIO) {
                shells.add(Shell.primitive(l, e));
            }
        }
        return new AtomBasis("coarse", shells);
    }
}
