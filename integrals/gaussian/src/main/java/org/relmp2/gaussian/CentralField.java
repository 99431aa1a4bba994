package org.relmp2.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * A sum of spherical potentials U_C, seen by a Gaussian about P. With G_C(s) = ∫ exp(−p r_P²) U_C d³r, a function of s
 * = |P − C|², it gives R_tuv = (∂/∂P_x)^t (∂/∂P_y)^u (∂/∂P_z)^v Σ_C G_C. The vector lanes run across the centres C.
 */
abstract sealed class CentralField permits NuclearField, LocalEcpField {
    /** The highest t + u + v. */
    static final int MAX_ORDER = Harmonics.MAX_L;

    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int SIDE = MAX_ORDER + 1;

    /** R^n_t = X R^(n+1)_(t−1) + (t − 1) R^(n+1)_(t−2), along one axis; rows are offsets in the work array. */
    private record Step(int place, int axis, int parentRow, int grandparentRow, double factor) {}

    private static final Step[] STEPS = listSteps();

    /** The number of centres, rounded up to whole vectors. */
    final int stride;
    /** P − C, as [axis][centre]. */
    final double[] offsets;
    /** R^n_000 = (2 d/ds)^n G_C, as [n][centre]. */
    final double[] seeds;

    private final double[] work = new double[STEPS.length * LANES];
    private final double[] sums = new double[STEPS.length * LANES];
    private final double[] derivatives = new double[SIDE * SIDE * SIDE];

    CentralField(int centres) {
        stride = Boys.padded(centres);
        offsets = new double[3 * stride];
        seeds = new double[SIDE * stride];
    }

    /** Fills the offsets and seeds, and returns how many lanes to sum. Seeds that pad the last vector must be zero. */
    abstract int seed(PrimitivePair pair, int order);

    /** Computes R_tuv for t + u + v up to an order. */
    final void differentiate(PrimitivePair pair, int order) {
        int lanes = seed(pair, order);
        int count = countUpTo(order);
        Arrays.fill(sums, 0, count * LANES, 0);
        for (int lane = 0; lane < lanes; lane += LANES) {
            recur(order, lane);
        }
        for (int h = 0; h < count; h++) {
            double sum = 0;
            for (int lane = 0; lane < LANES; lane++) {
                sum += sums[h * LANES + lane];
            }
            derivatives[STEPS[h].place()] = sum;
        }
    }

    final double derivative(int t, int u, int v) {
        return derivatives[place(t, u, v)];
    }

    /** Lowers n to zero in place: a row depends on earlier rows only, so the last is replaced first. */
    private void recur(int order, int lane) {
        for (int n = order; n >= 0; n--) {
            for (int h = countUpTo(order - n) - 1; h > 0; h--) {
                Step step = STEPS[h];
                DoubleVector.fromArray(SPECIES, work, step.grandparentRow())
                        .mul(step.factor())
                        .add(DoubleVector.fromArray(SPECIES, work, step.parentRow())
                                .mul(DoubleVector.fromArray(SPECIES, offsets, step.axis() * stride + lane)))
                        .intoArray(work, h * LANES);
            }
            DoubleVector.fromArray(SPECIES, seeds, n * stride + lane).intoArray(work, 0);
        }
        for (int row = (countUpTo(order) - 1) * LANES; row >= 0; row -= LANES) {
            DoubleVector.fromArray(SPECIES, sums, row)
                    .add(DoubleVector.fromArray(SPECIES, work, row))
                    .intoArray(sums, row);
        }
    }

    private static int countUpTo(int order) {
        return (order + 1) * (order + 2) * (order + 3) / 6;
    }

    private static int place(int t, int u, int v) {
        return (t * SIDE + u) * SIDE + v;
    }

    private static Step[] listSteps() {
        List<Step> steps = new ArrayList<>(List.of(new Step(0, 0, 0, 0, 0)));
        for (int order = 1; order <= MAX_ORDER; order++) {
            for (int k = 0; k < Harmonics.cartesians(order); k++) {
                int[] tuv = Harmonics.powers(order, k);
                int axis = tuv[0] > 0 ? 0 : tuv[1] > 0 ? 1 : 2;
                int place = place(tuv[0], tuv[1], tuv[2]);
                int factor = --tuv[axis];
                int parent = row(tuv);
                tuv[axis] = Math.max(0, factor - 1);
                steps.add(new Step(place, axis, parent, row(tuv), factor));
            }
        }
        return steps.toArray(Step[]::new);
    }

    private static int row(int[] tuv) {
        return (countUpTo(tuv[0] + tuv[1] + tuv[2] - 1) + Harmonics.index(tuv[1], tuv[2])) * LANES;
    }
}
