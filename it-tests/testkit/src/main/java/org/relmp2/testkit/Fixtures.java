package org.relmp2.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.relmp2.api.Service;
import org.relmp2.api.chem.Atom;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Element;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.chem.Molecule;
import org.relmp2.api.chem.Position;
import org.relmp2.api.chem.Shell;
import org.relmp2.api.spi.BasisLibrary;

/** Small systems for tests. Water needs no basis library. */
public final class Fixtures {
    private static final double FITTING_RATIO = 2.5;

    private Fixtures() {}

    /**
     * Returns water in a split-valence basis of 18 functions, with a d shell and general contractions, and two
     * even-tempered fitting sets. The exponents and coefficients are those of 6-31G* (Hehre, Ditchfield and Pople 1972;
     * Hariharan and Pople 1973). The molecule lies askew, so that no integral vanishes by its orientation.
     */
    public static MolecularSystem water() {
        return system(new Molecule(List.of(
                new Atom(Element.of("O"), Position.ofAngstrom(0.02, -0.03, 0.11)),
                new Atom(Element.of("H"), Position.ofAngstrom(0.29, 0.69, -0.46)),
                new Atom(Element.of("H"), Position.ofAngstrom(-0.19, -0.75, -0.48)))));
    }

    /** Returns any molecule of hydrogen and oxygen atoms in the basis sets of {@link #water()}. */
    public static MolecularSystem system(Molecule molecule) {
        return new MolecularSystem(
                molecule,
                Basis.of(molecule, Fixtures::orbitalBasis),
                Optional.of(Basis.of(
                        molecule,
                        e -> e.number() == 1
                                ? evenTempered("test-jk", 0.25, 5, 2, 1)
                                : evenTempered("test-jk", 0.3, 10, 6, 4, 1))),
                Optional.of(Basis.of(
                        molecule,
                        e -> e.number() == 1
                                ? evenTempered("test-aux", 0.3, 4, 2, 1)
                                : evenTempered("test-aux", 0.35, 8, 5, 4, 2))));
    }

    /** Returns H2Te, askew, with Te first, in two sets of the bundled basis library, which must be on the class path. */
    public static MolecularSystem hydrogenTelluride(String hydrogenSet, String telluriumSet) {
        Molecule molecule = new Molecule(List.of(
                new Atom(Element.of("Te"), Position.ofAngstrom(0.02, -0.03, 0.11)),
                new Atom(Element.of("H"), Position.ofAngstrom(0.45, 1.14, -0.97)),
                new Atom(Element.of("H"), Position.ofAngstrom(-0.33, -1.21, -1.01))));
        BasisLibrary library = Contexts.standard().provider(Service.BASIS_LIBRARY, "bundled");
        return new MolecularSystem(
                molecule,
                Basis.of(
                        molecule,
                        e -> library.find(e.number() == 1 ? hydrogenSet : telluriumSet, e)
                                .orElseThrow()));
    }

    /** Returns one atom at the origin in a basis. */
    public static MolecularSystem atom(String symbol, AtomBasis basis) {
        Molecule molecule = new Molecule(List.of(new Atom(Element.of(symbol), new Position(0, 0, 0))));
        return new MolecularSystem(molecule, Basis.of(molecule, _ -> basis));
    }

    /** Returns a system with some of its atoms, by index from 0, as ghosts. */
    public static MolecularSystem withGhosts(MolecularSystem system, Integer... atoms) {
        return new MolecularSystem(
                system.molecule().withGhosts(List.of(atoms)), system.basis(), system.jkBasis(), system.auxBasis());
    }

    /** Returns a fitting set with so many primitives of each angular momentum, in a geometric series of exponents. */
    public static AtomBasis evenTempered(String name, double leastExponent, int... counts) {
        List<Shell> shells = new ArrayList<>();
        for (int l = 0; l < counts.length; l++) {
            for (int k = counts[l] - 1; k >= 0; k--) {
                shells.add(Shell.primitive(l, leastExponent * (1 + 0.5 * l * l) * Math.pow(FITTING_RATIO, k)));
            }
        }
        return new AtomBasis(name, shells, Optional.empty(), AtomBasis.Purpose.FITTING);
    }

    private static AtomBasis orbitalBasis(Element element) {
        List<Shell> shells =
                switch (element.number()) {
                    case 1 -> hydrogenShells();
                    case 8 -> oxygenShells();
                    default -> throw new IllegalArgumentException("the test basis has H and O only, not " + element);
                };
        return new AtomBasis("test-orbital", shells, Optional.empty(), AtomBasis.Purpose.NONRELATIVISTIC);
    }

    private static List<Shell> hydrogenShells() {
        return List.of(
                Shell.of(0, of(18.731137, 2.8253937, 0.6401217), of(0.0334946, 0.23472695, 0.81375733)),
                Shell.primitive(0, 0.1612778));
    }

    private static List<Shell> oxygenShells() {
        return List.of(
                Shell.of(
                        0,
                        of(
                                5484.6717, 825.23495, 188.04696, 52.9645, 16.89757, 5.7996353, 15.539616, 3.5999336,
                                1.0137618),
                        of(0.0018311, 0.0139501, 0.0684451, 0.2327143, 0.470193, 0.3585209, 0, 0, 0),
                        of(0, 0, 0, 0, 0, 0, -0.1107775, -0.1480263, 1.130767)),
                Shell.primitive(0, 0.2700058),
                Shell.of(
                        1,
                        of(15.539616, 3.5999336, 1.0137618, 0.2700058),
                        of(0.0708743, 0.3397528, 0.7271586, 0),
                        of(0, 0, 0, 1)),
                Shell.primitive(2, 0.8));
    }

    private static double[] of(double... numbers) {
        return numbers;
    }
}
