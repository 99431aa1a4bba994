package org.relmp2.it;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.relmp2.api.Result;

/** A molecule so long that the local exchange and the Laplace algorithm leave out much of it. */
final class ChainIT {
    private static final int WATERS = 10;
    private static final int CARBONS = 14;
    private static final List<String> WORK =
            List.of("fitting_functions_per_orbital", "virtuals_computed_per_orbital", "exchange_work");
    private static final double SPACING = 3;
    private static final String OPTIONS = "--basis 6-31G --jk-basis def2-universal-JKFIT --aux-basis cc-pVDZ-RIFIT";
    private static final double[][] UNTURNED = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    private static final double[][] TURNED = {{0.36, 0.48, -0.8}, {-0.8, 0.6, 0}, {0.48, 0.64, 0.6}};

    @Test
    void theOrderOfAtomsAndTheDirectionChangeNeitherEnergyNorWork() {
        String straight = String.join(" / ", waters(UNTURNED));
        List<String> shuffled = waters(TURNED);
        Collections.shuffle(shuffled, new Random(1));

        Result unscreened = Job.of(straight, OPTIONS + " --ri.fock dense --algorithm canonical")
                .run();
        Result inOrder =
                Job.of(straight, OPTIONS + " --algorithm laplace").prepare().run(unscreened.reference());
        Result outOfOrder = Job.of(String.join(" / ", shuffled), OPTIONS + " --ri.fock direct --algorithm laplace")
                .run();

        assertEquals(unscreened.reference().energy(), outOfOrder.reference().energy(), 1e-6);
        for (Result screened : List.of(inOrder, outOfOrder)) {
            assertEquals(1, screened.correlationEnergy() / unscreened.correlationEnergy(), 1e-5);
            assertTrue(statistic(screened, "exchange_work_share") < 0.2, "little was screened");
        }
        for (String work : WORK) {
            assertEquals(1, statistic(outOfOrder, work) / statistic(inOrder, work), 0.2, work);
        }
    }

    /** Orbitals of a bonded chain have tails, which grow longer if their factorisation depends on the axes. */
    @Test
    void aBondedChainTakesTheSameWorkInAnyDirection() {
        String options = "--basis STO-3G --jk-basis cc-pVDZ-RIFIT --aux-basis cc-pVDZ-RIFIT --algorithm laplace"
                + " --laplace-points 3 --block-size 8";
        List<String> shuffled = alkane(TURNED);
        Collections.shuffle(shuffled, new Random(1));

        Result straight = Job.of(String.join(" / ", alkane(UNTURNED)), options).run();
        Result turned = Job.of(String.join(" / ", shuffled), options).run();

        assertEquals(1, turned.correlationEnergy() / straight.correlationEnergy(), 1e-5);
        for (String work : WORK) {
            assertEquals(1, statistic(turned, work) / statistic(straight, work), 0.03, work);
        }
    }

    /** Returns the lines of an all-anti alkane, after a rotation. */
    private static List<String> alkane(double[][] rotation) {
        List<String> atoms = new ArrayList<>();
        for (int k = 0; k < CARBONS; k++) {
            int side = k % 2 == 0 ? 1 : -1;
            atoms.add(line("C", rotation, 1.26 * k, 0.44 * side, 0));
            atoms.add(line("H", rotation, 1.26 * k, 1.07 * side, 0.89));
            atoms.add(line("H", rotation, 1.26 * k, 1.07 * side, -0.89));
        }
        atoms.add(line("H", rotation, -0.89, -0.19, 0));
        atoms.add(line("H", rotation, 1.26 * (CARBONS - 1) + 0.89, 0.19, 0));
        return atoms;
    }

    /** Returns the lines of a row of water molecules, after a rotation. */
    private static List<String> waters(double[][] rotation) {
        List<String> atoms = new ArrayList<>();
        for (int k = 0; k < WATERS; k++) {
            atoms.add(line("O", rotation, SPACING * k, 0, 0));
            atoms.add(line("H", rotation, SPACING * k + 0.96, 0, 0));
            atoms.add(line("H", rotation, SPACING * k - 0.24, 0.93 * Math.cos(k), 0.93 * Math.sin(k)));
        }
        return atoms;
    }

    private static String line(String symbol, double[][] rotation, double x, double y, double z) {
        StringBuilder line = new StringBuilder(symbol);
        for (double[] row : rotation) {
            line.append(' ').append(row[0] * x + row[1] * y + row[2] * z);
        }
        return line.toString();
    }

    private static double statistic(Result result, String name) {
        return result.mp2().orElseThrow().laplace().orElseThrow().statistics().stream()
                .filter(statistic -> statistic.name().equals(name))
                .findFirst()
                .orElseThrow()
                .value();
    }
}
