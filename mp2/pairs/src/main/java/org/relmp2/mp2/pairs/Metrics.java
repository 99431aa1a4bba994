package org.relmp2.mp2.pairs;

import org.relmp2.api.CalculationException;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.api.spi.ThreeIndexIntegrals.Metric;

/** Cholesky factors of fitting metrics. */
public final class Metrics {
    private static final double LEAST_SHIFT = 1e-14;
    private static final double LARGEST_SHIFT = 1e-9;

    private Metrics() {}

    /**
     * Overwrites {@code out} with the Cholesky factor of a metric on a domain. A metric that is singular to rounding, as
     * beside a close ghost, has its diagonal raised by the least factor that mends it.
     */
    public static Matrix factor(
            ThreeIndexIntegrals integrals, Metric metric, Domain domain, Matrix out, Context context) {
        for (double shift = 0; shift <= LARGEST_SHIFT; shift = Math.max(10 * shift, LEAST_SHIFT)) {
            integrals.metric(metric, domain.members(), domain.members(), out);
            for (int p = 0; p < out.rows(); p++) {
                out.add(p, p, shift * out.get(p, p));
            }
            if (context.algebra().cholesky(out)) {
                if (shift > 0) {
                    context.monitor()
                            .warn("The MP2 fitting functions are linearly dependent, so their metric was regularised.");
                }
                return out;
            }
        }
        throw new CalculationException(
                "The metric of the MP2 fitting set is not positive definite. Choose another --aux-basis.");
    }
}
