package org.relmp2.gaussian.coulomb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmp2.api.Workers;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Position;
import org.relmp2.api.chem.Shell;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;

/**
 * Compares with PySCF 2.14, for orbital shells up to h, fitting shells up to l = 8, and exponents from 1e-3 to 2e9. Each
 * value is a sum over all integrals, scaled to about 1 at most, with weights that depend on every index.
 */
class CoulombIntegralsTest {
    private static final int[] ATOMS = {0, 1, 2};
    private static final List<Position> CENTRES =
            List.of(new Position(0.1, 0.2, -0.3), new Position(1.0, -0.9, 1.2), new Position(-2.5, 1.5, 0.4));

    private static final List<List<Shell>> ORBITAL = List.of(
            List.of(
                    Shell.primitive(0, 1e9),
                    Shell.of(0, of(30, 3, 0.3), of(0.2, 0.5, 0.4), of(0, -0.3, 1)),
                    Shell.primitive(1, 1e6),
                    Shell.primitive(5, 1.1)),
            List.of(Shell.of(1, of(4, 0.5), of(0.3, 0.7), of(0.1, -1)), Shell.primitive(3, 0.9)),
            List.of(Shell.primitive(0, 1e-3), Shell.of(2, of(2, 0.2), of(0.5, 0.6)), Shell.primitive(4, 0.6)));

    private static final List<List<Shell>> FITTING = List.of(
            List.of(
                    Shell.primitive(0, 2e9),
                    Shell.primitive(1, 1e5),
                    Shell.of(2, of(3, 0.7), of(0.5, 0.5), of(0, 1)),
                    Shell.primitive(6, 1.5)),
            List.of(Shell.primitive(0, 1e-3), Shell.primitive(3, 1), Shell.primitive(8, 2)),
            List.of(Shell.primitive(4, 0.5), Shell.primitive(5, 0.8)));

    @ParameterizedTest
    @CsvSource({
        "false, 0, 2.9238457194214162, 156.6539144200569",
        "false, 0.3, 2.0585589954388666, 156.34057288115238",
        "true, 0, 2.646256021924791, 149.0107321064805",
        "true, 0.3, -0.10721911178303856, 151.1958728759737"
    })
    void twoAndThreeCentres(boolean cartesian, double omega, double twoCentre, double threeCentre) {
        Basis orbital = basis(ORBITAL, cartesian);
        Basis fitting = basis(FITTING, cartesian);
        Matrix coulomb = metric(fitting, 0);
        double[] scale = new double[fitting.size()];
        Arrays.setAll(scale, p -> 1 / Math.sqrt(coulomb.get(p, p)));
        Matrix weights = Matrix.of(scale.length, scale.length, (p, q) -> weight(p, q, 0) * scale[p] * scale[q]);
        assertEquals(twoCentre, metric(fitting, omega).dot(weights), 2e-12);

        ShellPairs pairs = new ShellPairs(orbital, Workers.SERIAL);
        ThreeCentre integrals = new ThreeCentre(fitting, ATOMS, omega);
        Blocking shells = orbital.functionsByShell();
        double sum = 0;
        for (int a = 0; a < shells.count(); a++) {
            for (int b = 0; b <= a; b++) {
                Matrix out = Matrix.zeros(scale.length, shells.size(a) * shells.size(b));
                integrals.compute(pairs.pair(a, b), 1, shells.size(a), out);
                for (int k = 0; k < out.columns(); k++) {
                    int mu = shells.start(a) + k % shells.size(a);
                    int nu = shells.start(b) + k / shells.size(a);
                    for (int p = 0; p < scale.length; p++) {
                        sum += out.get(p, k) * scale[p] * (weight(mu, nu, p) + (a == b ? 0 : weight(nu, mu, p)));
                    }
                }
            }
        }
        assertEquals(threeCentre, sum, 2e-11);
    }

    @ParameterizedTest
    @CsvSource({"false, -0.21428598921439423", "true, -26.781820367591866"})
    void fourCentres(boolean cartesian, double expected) {
        Basis basis = basis(ORBITAL, cartesian);
        Blocking shells = basis.functionsByShell();
        ShellPairs pairs = new ShellPairs(basis, Workers.SERIAL);
        List<ShellPair> all = new ArrayList<>();
        // The weight of an integral is Im of a bra factor times a ket factor, each summed over both orders of its pair.
        List<double[]> factors = new ArrayList<>();
        List<Integer> starts = new ArrayList<>();
        for (int a = 0; a < shells.count(); a++) {
            for (int b = 0; b <= a; b++) {
                ShellPair pair = pairs.pair(a, b);
                all.add(pair);
                starts.add(factors.size());
                for (int k = 0; k < pair.size(); k++) {
                    factors.add(
                            factors(shells.start(a) + pair.first(k), shells.start(b) + pair.second(k), a == b ? 0 : 1));
                }
            }
        }
        double[] sum = {0};
        new FourCentre().compute(all, all, 0, (ket, values, stride) -> {
            for (int cd = 0; cd < all.get(ket).size(); cd++) {
                double[] right = factors.get(starts.get(ket) + cd);
                for (int ab = 0; ab < factors.size(); ab++) {
                    double[] left = factors.get(ab);
                    sum[0] += Math.atan(values[cd * stride + ab]) * (left[0] * right[3] + left[1] * right[2]);
                }
            }
        });
        assertEquals(expected, sum[0], 1e-10);
    }

    @Test
    void aBatchOfManySectionsGivesTheRowsOfItsAtoms() {
        Random random = new Random(5);
        List<Position> centres = IntStream.range(0, 90)
                .mapToObj(_ -> new Position(random.nextGaussian(), random.nextGaussian(0, 9), random.nextGaussian()))
                .toList();
        Basis fitting = new Basis(centres, Collections.nCopies(90, new AtomBasis("test", FITTING.getFirst())));
        ShellPair pair = new ShellPairs(basis(ORBITAL, false), Workers.SERIAL).pair(4, 1);
        Matrix error = Matrix.zeros(fitting.size(), pair.size());
        new ThreeCentre(fitting, IntStream.range(0, 90).toArray(), 0).compute(pair, 1, 6, error);
        Blocking atoms = fitting.functionsByAtom();
        for (int atom = 0; atom < atoms.count(); atom++) {
            Matrix alone = Matrix.zeros(atoms.size(atom), pair.size());
            new ThreeCentre(fitting, new int[] {atom}, 0).compute(pair, 1, 6, alone);
            assertTrue(alone.norm() > 0);
            error.rowRange(atoms.start(atom), atoms.size(atom)).addScaled(-1, alone);
        }
        assertEquals(0, error.norm(), 1e-14);
    }

    private static Matrix metric(Basis fitting, double omega) {
        Matrix metric = Matrix.zeros(fitting.size(), fitting.size());
        new ThreeCentre(fitting, ATOMS, omega).twoCentre(fitting, ATOMS, Workers.SERIAL, metric);
        return metric;
    }

    private static double weight(int i, int j, int k) {
        return Math.sin(1 + i + 2.3 * j + 3.7 * k);
    }

    /** Returns the real and imaginary parts of a function pair's factor as a bra, and then as a ket. */
    private static double[] factors(int i, int j, int swapped) {
        return of(
                Math.cos(1 + i + 2.3 * j) + swapped * Math.cos(1 + j + 2.3 * i),
                Math.sin(1 + i + 2.3 * j) + swapped * Math.sin(1 + j + 2.3 * i),
                Math.cos(3.7 * i + 5.1 * j) + swapped * Math.cos(3.7 * j + 5.1 * i),
                Math.sin(3.7 * i + 5.1 * j) + swapped * Math.sin(3.7 * j + 5.1 * i));
    }

    private static Basis basis(List<List<Shell>> shells, boolean cartesian) {
        return new Basis(
                CENTRES,
                shells.stream()
                        .map(atom -> new AtomBasis(
                                "test",
                                atom.stream()
                                        .map(s -> cartesian ? s.asCartesian() : s)
                                        .toList()))
                        .toList());
    }

    private static double[] of(double... numbers) {
        return numbers;
    }
}
