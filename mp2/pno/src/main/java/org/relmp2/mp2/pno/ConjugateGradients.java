package org.relmp2.mp2.pno;

import java.util.Locale;
import org.relmp2.api.CalculationException;
import org.relmp2.api.Context;

/**
 * Solves 0 = G + A T for a symmetric, positive A, with the semicanonical denominators Δ as the preconditioner.
 *
 * @param convergence the energy that the residual may still hold, relative to the whole
 */
record ConjugateGradients(double convergence, int mostIterations) {
    /** The amplitudes T, the residual R, a direction d and an image. They start with T = 0 and R = G. */
    interface Vectors {
        /** Puts −R / Δ into the image, and returns ⟨R, R / Δ⟩: the energy that the residual still holds. */
        double precondition();

        /** Sets d to the image plus a multiple of itself, and the image to A d. Returns ⟨d, A d⟩. */
        double turn(double kept);

        /** Adds a multiple of d to T, and of A d to R. */
        void advance(double step);
    }

    static ConjugateGradients of(Context context) {
        return new ConjugateGradients(PnoThresholds.of(context).convergence(), context.get(PnoMp2.MAX_ITERATIONS));
    }

    /** Returns the number of iterations. */
    int solve(Vectors vectors) {
        double whole = vectors.precondition();
        double left = whole;
        double kept = 0;
        int iterations = 0;
        for (; !(left <= convergence * whole); iterations++) {
            if (iterations == mostIterations || !Double.isFinite(left)) {
                throw notConverged(iterations, left / whole);
            }
            vectors.advance(left / vectors.turn(kept));
            double before = left;
            left = vectors.precondition();
            kept = left / before;
        }
        return iterations;
    }

    private static CalculationException notConverged(int iterations, double left) {
        return new CalculationException(String.format(
                Locale.ROOT,
                "The PNO amplitudes did not converge in %d iterations: the residual still holds %.1e of the energy. A"
                        + " very small gap can cause that. Raise --set %s, or use --algorithm canonical.",
                iterations,
                left,
                PnoMp2.MAX_ITERATIONS.name()));
    }
}
