package org.relmp2.gaussian;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.relmp2.api.chem.Atom;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Ecp;
import org.relmp2.api.chem.Element;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.chem.Molecule;
import org.relmp2.api.chem.Position;
import org.relmp2.api.chem.Shell;
import org.relmp2.api.linalg.Matrix;

/** Te, O and H with made-up shells from s to h, for comparisons with PySCF 2.14. */
final class ThreeCentres {
    private ThreeCentres() {}

    static MolecularSystem system(boolean cartesian, Optional<Ecp> tellurium) {
        Molecule molecule = new Molecule(List.of(
                new Atom(Element.of("Te"), new Position(0.1, -0.2, 0.3)),
                new Atom(Element.of("O"), new Position(1.2, 1.9, -1.1)),
                new Atom(Element.of("H"), new Position(-1.6, 0.7, 1.4))));
        return new MolecularSystem(molecule, Basis.of(molecule, element -> switch (element.symbol()) {
            case "Te" -> basis(1, cartesian, tellurium);
            case "O" -> basis(1.3, cartesian, Optional.empty());
            default -> basis(0.7, cartesian, Optional.empty());
        }));
    }

    /** Returns Σ M_ij cos(i + 1.7 j) of each matrix: one number that every element and its place enter. */
    static double[] fingerprints(List<Matrix> matrices) {
        return matrices.stream()
                .mapToDouble(m -> m.dot(Matrix.of(m.rows(), m.columns(), (i, j) -> Math.cos(i + 1.7 * j))))
                .toArray();
    }

    private static AtomBasis basis(double scale, boolean cartesian, Optional<Ecp> ecp) {
        List<Shell> shells = new ArrayList<>(List.of(
                Shell.of(
                        0,
                        new double[] {9 * scale, 1.5 * scale, 0.2 * scale},
                        new double[] {0.3, 0.6, 0.2},
                        new double[] {-0.2, 0.1, 0.9}),
                Shell.of(1, new double[] {3 * scale, 0.5 * scale}, new double[] {0.4, 0.7}, new double[] {0.7, -0.5})));
        for (int l = 2; l <= 5; l++) {
            Shell shell = Shell.primitive(l, (0.4 + 0.2 * l) * scale);
            shells.add(cartesian ? shell.asCartesian() : shell);
        }
        return new AtomBasis("made-up", shells, ecp, AtomBasis.Purpose.UNKNOWN);
    }
}
