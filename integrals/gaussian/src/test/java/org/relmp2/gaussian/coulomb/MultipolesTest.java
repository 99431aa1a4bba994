package org.relmp2.gaussian.coulomb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmp2.api.Workers;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Position;
import org.relmp2.api.chem.Shell;
import org.relmp2.api.linalg.Matrix;

class MultipolesTest {
    private static final Position FAR = new Position(-9, 13, 11);

    @ParameterizedTest
    @CsvSource({"0, 0, 0", "1, 0, 2", "2, 1, 1", "3, 2, 4", "4, 4, 6"})
    void theMomentsOfOneSideInTheFieldOfTheOtherGiveTheIntegral(int first, int second, int fitted) {
        Basis orbital = new Basis(
                List.of(new Position(0.9, -0.4, 0.2), new Position(-0.5, 0.6, 1.1)),
                List.of(shell(second, 0.6), shell(first, 0.9)));
        Basis fitting = new Basis(List.of(FAR), List.of(shell(fitted, 0.8)));
        ShellPair pair = new ShellPairs(orbital, Workers.SERIAL).pair(1, 0);
        Matrix integrals = Matrix.zeros(fitting.size(), pair.size());
        new ThreeCentre(fitting, new int[1], 0).compute(pair, 1, 2 * first + 1, integrals);

        Multipoles here = new Multipoles(new Position(0, 0.3, 0), 16);
        Multipoles there = new Multipoles(FAR, fitted);
        Matrix ofPair = Matrix.zeros(here.size(), pair.size());
        Matrix ofShell = Matrix.zeros(there.size(), fitting.size());
        here.compute(pair, 1, 2 * first + 1, 0, ofPair);
        there.compute(ShellPair.single(fitting, 0), 1, 0, 0, ofShell);

        double tolerance = 1e-7 * integrals.norm();
        assertTrue(tolerance > 0);
        for (int p = 0; p < integrals.rows(); p++) {
            for (int c = 0; c < integrals.columns(); c++) {
                assertEquals(
                        integrals.get(p, c),
                        energy(here, ofPair.columnRange(c, 1), there, ofShell.columnRange(p, 1)),
                        tolerance);
                assertEquals(
                        integrals.get(p, c),
                        energy(there, ofShell.columnRange(p, 1), here, ofPair.columnRange(c, 1)),
                        tolerance);
            }
        }
    }

    private static double energy(Multipoles target, Matrix own, Multipoles source, Matrix other) {
        double[] moments = new double[source.size()];
        double[] field = new double[target.size()];
        other.read(0, 0, moments, 0, moments.length);
        target.addField(source, moments, 0, field, 0);
        return own.dot(Matrix.of(field.length, 1, (k, _) -> field[k]));
    }

    private static AtomBasis shell(int l, double exponent) {
        return new AtomBasis("", List.of(Shell.primitive(l, exponent)), Optional.empty(), AtomBasis.Purpose.FITTING);
    }
}
