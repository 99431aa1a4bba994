package org.relmp2.mp2.canonical;

import java.util.Arrays;
import org.relmp2.api.Context;
import org.relmp2.api.spi.Fingerprint;
import org.relmp2.api.spi.Recipe;

/**
 * The factor f(Δ) of the amplitudes T = −f(Δ) G, with Δ = ε_a + ε_b − ε_i − ε_j: f = (1 − exp(−κΔ))² / Δ.
 *
 * @param kappa κ, which is infinite for plain MP2
 */
record Denominator(double kappa) {
    /** Beyond this κΔ, the exponential is lost in rounding. */
    private static final double UNDAMPED = 40;

    static Denominator of(Context context) {
        return new Denominator(Recipe.of(context).kappa().orElse(Double.POSITIVE_INFINITY));
    }

    double weight(double gap) {
        double damping = kappa * gap > UNDAMPED ? 1 : Math.expm1(-kappa * gap);
        return damping * damping / gap;
    }

    /** Returns f′ / f. */
    double logarithmicSlope(double gap) {
        return (kappa * gap > UNDAMPED ? 0 : 2 * kappa / Math.expm1(kappa * gap)) - 1 / gap;
    }

    /** Fills in f and f′ / f of one gap plus each of some others. */
    void fill(double gap, double[] others, double[] weights, double[] slopes) {
        if (Double.isFinite(kappa)) {
            Arrays.setAll(weights, b -> weight(gap + others[b]));
            Arrays.setAll(slopes, b -> logarithmicSlope(gap + others[b]));
            return;
        }
        for (int b = 0; b < others.length; b++) {
            weights[b] = 1 / (gap + others[b]);
            slopes[b] = -weights[b];
        }
    }

    /** Keeps the stored tasks of different regularisers apart. */
    Fingerprint fingerprint() {
        return Double.isInfinite(kappa) ? Fingerprint.NONE : Fingerprint.ofIndices(Double.hashCode(kappa));
    }
}
