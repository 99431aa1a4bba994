package org.relmp2.gaussian.coulomb;

import static org.relmp2.gaussian.coulomb.Rows.LANES;
import static org.relmp2.gaussian.coulomb.Rows.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/**
 * The steps R^n_(t+1) = X R^(n+1)_t + t R^(n+1)_(t−1) that lead from the seeds R^n_0 to the Hermite integrals R^0_t.
 *
 * <p>The table's first rows hold the seeds, and the others one function each. A level overwrites the one before it, from
 * the highest degree down. Steps that no wanted integral depends on are left out.
 */
final class HermiteRecursion {
    /** A step is its target row, its two source rows, the axis and the factor t. */
    private static final int STEP = 5;

    private final int order;
    private final int[] steps;

    /** Plans the integrals with degrees from {@code lowest} to {@code order}. */
    HermiteRecursion(int lowest, int order) {
        this.order = order;
        int[][] powers = Hermite.powers(order);
        int[] plan = new int[STEP * powers.length * (order + 4) / 4];
        int first = plan.length;
        boolean[] wanted = new boolean[powers.length];
        Arrays.fill(wanted, Hermite.count(lowest - 1), wanted.length, true);
        for (int level = 0; level < order; level++) {
            boolean[] sources = new boolean[Hermite.count(order - level - 1)];
            for (int h = 1; h < wanted.length; h++) {
                if (wanted[h]) {
                    first -= STEP;
                    planStep(powers[h], level, sources, plan, first);
                }
            }
            wanted = sources;
        }
        steps = Arrays.copyOfRange(plan, first, plan.length);
    }

    /** Returns the highest degree. */
    int order() {
        return order;
    }

    /** Returns the number of rows of the table. */
    int rows() {
        return order + Hermite.count(order);
    }

    /** Returns the row that ends up with the integral of a Hermite function. */
    int row(int function) {
        return row(function, 0);
    }

    /** Completes a seeded table, given the three rows of P − Q. */
    void run(double[] separation, int width, double[] table) {
        for (int s = 0; s != steps.length; s += STEP) {
            int target = steps[s] * width;
            int once = steps[s + 1] * width;
            int twice = steps[s + 2] * width;
            int axis = steps[s + 3] * width;
            DoubleVector factor = DoubleVector.broadcast(SPECIES, (double) steps[s + 4]);
            for (int i = 0; i != width; i += LANES) {
                DoubleVector lower =
                        DoubleVector.fromArray(SPECIES, table, twice + i).mul(factor);
                DoubleVector.fromArray(SPECIES, table, once + i)
                        .fma(DoubleVector.fromArray(SPECIES, separation, axis + i), lower)
                        .intoArray(table, target + i);
            }
        }
    }

    private int row(int function, int level) {
        return function == 0 ? level : order + function;
    }

    /** Lowers the smallest power that is not zero, which leaves the fewest functions to the next level. */
    private void planStep(int[] power, int level, boolean[] sources, int[] plan, int at) {
        int axis = 0;
        for (int other = 1; other < 3; other++) {
            if (power[other] > 0 && (power[axis] == 0 || power[other] < power[axis])) {
                axis = other;
            }
        }
        int once = lowered(power, axis, 1);
        int twice = power[axis] > 1 ? lowered(power, axis, 2) : once;
        sources[once] = true;
        sources[twice] = true;
        plan[at] = row(lowered(power, axis, 0));
        plan[at + 1] = row(once, level + 1);
        plan[at + 2] = row(twice, level + 1);
        plan[at + 3] = axis;
        plan[at + 4] = power[axis] - 1;
    }

    private static int lowered(int[] power, int axis, int by) {
        return Hermite.index(
                power[0] - (axis == 0 ? by : 0), power[1] - (axis == 1 ? by : 0), power[2] - (axis == 2 ? by : 0));
    }
}
