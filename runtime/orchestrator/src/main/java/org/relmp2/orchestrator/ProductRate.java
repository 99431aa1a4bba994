package org.relmp2.orchestrator;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.options.Options;

/** The best rate of a matrix product on all threads, measured within a fraction of a second. */
final class ProductRate {
    private static final int PROBE_SIZE = 512;
    private static final long PROBE_NANOS = 200_000_000;

    /** A study asks for each of its calculations. The load of the machine changes, so an answer is not kept for long. */
    private static final long KEPT_NANOS = Duration.ofMinutes(1).toNanos();

    private record Setup(String algebra, int threads) {}

    private record Measured(double rate, long when) {}

    private static final Map<Setup, Measured> KNOWN = new HashMap<>();

    private ProductRate() {}

    /** Returns the operations per second. */
    static synchronized double of(Context context) {
        var setup = new Setup(context.get(Options.ALGEBRA), context.workers().threads());
        Measured known = KNOWN.get(setup);
        if (known == null || System.nanoTime() - known.when > KEPT_NANOS) {
            known = new Measured(measure(context), System.nanoTime());
            KNOWN.put(setup, known);
        }
        return known.rate;
    }

    private static double measure(Context context) {
        try (Workspace workspace = new Workspace()) {
            Algebra algebra = context.algebra();
            Matrix factor = workspace.matrix(PROBE_SIZE, PROBE_SIZE);
            Matrix product = workspace.matrix(PROBE_SIZE, PROBE_SIZE);
            factor.assign(Matrix.of(PROBE_SIZE, PROBE_SIZE, (r, c) -> 1.0 / (1 + r + c)));
            long best = Long.MAX_VALUE;
            long begin = System.nanoTime();
            for (int round = 0; round < 3 || System.nanoTime() - begin < PROBE_NANOS; round++) {
                long start = System.nanoTime();
                algebra.multiply(1, Op.PLAIN, factor, Op.PLAIN, factor, 0, product);
                best = Math.min(best, System.nanoTime() - start);
            }
            return 2 * Math.pow(PROBE_SIZE, 3) / (1e-9 * Math.max(best, 1));
        }
    }
}
