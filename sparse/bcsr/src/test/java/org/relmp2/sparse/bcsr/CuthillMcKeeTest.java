package org.relmp2.sparse.bcsr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.relmp2.api.chem.Atom;
import org.relmp2.api.chem.Element;
import org.relmp2.api.chem.Molecule;
import org.relmp2.api.chem.Position;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.testkit.Matrices;

class CuthillMcKeeTest {
    private final Random random = new Random(6);

    @Test
    void bondedAtomsOfAShuffledChainEndUpClose() {
        List<Atom> atoms = ordered(scrambled(alkane(30, 0)));
        for (int a = 0; a < atoms.size(); a++) {
            for (int b = 0; b < a; b++) {
                assertTrue(a - b <= 3 || !atoms.get(a).bondedTo(atoms.get(b)), a + " and " + b);
            }
        }
    }

    @Test
    void fragmentsFollowEachOtherInSpace() {
        List<Atom> row = new ArrayList<>();
        IntStream.range(0, 12).forEach(k -> row.add(atom("Xe", 4.5 * k + 0.02 * k * k, 0, 0)));
        List<Atom> atoms = ordered(scrambled(row));
        for (int k = 1; k < atoms.size(); k++) {
            assertTrue(atoms.get(k).position().distance(atoms.get(0).position())
                    > atoms.get(k - 1).position().distance(atoms.get(0).position()));
        }
    }

    /** Orders that differ by a symmetry of the molecule have the same elements and distances. */
    @Test
    void theFilesOrderAndOrientationDoNotMatter() {
        List<Atom> ring = new ArrayList<>();
        for (int k = 0; k < 6; k++) {
            ring.add(atom("C", 1.39 * Math.cos(k * Math.PI / 3), 1.39 * Math.sin(k * Math.PI / 3), 0));
            ring.add(atom("H", 2.48 * Math.cos(k * Math.PI / 3), 2.48 * Math.sin(k * Math.PI / 3), 0));
        }
        List<Atom> twoChains =
                Stream.concat(alkane(5, 0).stream(), alkane(3, 4.1).stream()).toList();
        for (List<Atom> molecule : List.of(ring, alkane(8, 0), twoChains)) {
            List<Atom> expected = ordered(molecule);
            for (int trial = 0; trial < 10; trial++) {
                List<Atom> actual = ordered(scrambled(molecule));
                assertEquals(
                        expected.stream().map(Atom::element).toList(),
                        actual.stream().map(Atom::element).toList());
                Matrices.assertClose(distances(expected), distances(actual), 1e-4);
            }
        }
    }

    private static List<Atom> ordered(List<Atom> atoms) {
        return Arrays.stream(new BcsrEngine().atomOrder(new Molecule(atoms)))
                .mapToObj(atoms::get)
                .toList();
    }

    /** Shuffles and turns the atoms, and rounds their coordinates as a file would. */
    private List<Atom> scrambled(List<Atom> atoms) {
        Matrix turn = Matrices.unitary(1, 3, random).part(0);
        List<Atom> result = new ArrayList<>();
        for (Atom atom : atoms) {
            Position p = atom.position();
            IntToDoubleFunction turned = k ->
                    Math.rint(1e6 * (turn.get(k, 0) * p.x() + turn.get(k, 1) * p.y() + turn.get(k, 2) * p.z())) / 1e6;
            result.add(new Atom(
                    atom.element(),
                    new Position(turned.applyAsDouble(0), turned.applyAsDouble(1), turned.applyAsDouble(2))));
        }
        Collections.shuffle(result, random);
        return result;
    }

    private static Matrix distances(List<Atom> atoms) {
        return Matrix.of(
                atoms.size(),
                atoms.size(),
                (a, b) -> atoms.get(a).position().distance(atoms.get(b).position()));
    }

    /** Returns a zigzag chain of CH2 groups at a height in ångström. */
    private static List<Atom> alkane(int carbons, double z) {
        List<Atom> atoms = new ArrayList<>();
        for (int k = 0; k < carbons; k++) {
            int side = k % 2 == 0 ? 1 : -1;
            atoms.add(atom("C", 1.27 * k, 0.43 * side, z));
            atoms.add(atom("H", 1.27 * k, 1.07 * side, z + 0.88));
            atoms.add(atom("H", 1.27 * k, 1.07 * side, z - 0.88));
        }
        return atoms;
    }

    private static Atom atom(String symbol, double x, double y, double z) {
        return new Atom(Element.of(symbol), Position.ofAngstrom(x, y, z));
    }
}
