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
        for (String work : List.of("fitting_functions_per_orbital", "virtuals_computed_per_orbital", "exchange_work")) {
            assertEquals(1, statistic(outOfOrder, work) / statistic(inOrder, work), 0.2, work);
        }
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
