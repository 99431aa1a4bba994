package org.relmp2.gaussian;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Taylor coefficients of one order of the Boys function, on a grid that ends where its asymptote is exact. */
final class BoysTable {
    private static final int POINTS_PER_UNIT = 8;
    private static final double STEP = 1.0 / POINTS_PER_UNIT;
    private static final int TERMS = 8;
    /** A grid point holds the coefficients and then exp(−T). */
    private static final int ROW = TERMS + 1;

    private static final double[] INVERSE_ODD = inverseOdds();
    private static final AtomicReferenceArray<@Nullable BoysTable> TABLES =
            new AtomicReferenceArray<>(Boys.MAX_ORDER + 1);

    private final double limit;
    private final double[] rows;

    private BoysTable(int order) {
        // Beyond this, the asymptote is off by less than 1e-15 of the value.
        int points = (int) Math.ceil((34 + 1.2 * order + 5.5 * Math.sqrt(order)) * POINTS_PER_UNIT);
        limit = points * STEP;
        rows = new double[points * ROW];
        for (int point = 0; point < points; point++) {
            tabulate(order, (point + 0.5) * STEP, point * ROW);
        }
    }

    /** Returns the table of an order, which is built on first use. */
    static BoysTable of(int order) {
        BoysTable table = TABLES.get(order);
        if (table == null) {
            table = new BoysTable(order);
            TABLES.set(order, table);
        }
        return table;
    }

    /** Returns 1 / (2n + 1). */
    static double inverseOdd(int n) {
        return INVERSE_ODD[n];
    }

    /** Returns the argument at which the table ends. */
    double limit() {
        return limit;
    }

    /** Returns F(t), for t below the limit. */
    double value(double t) {
        int point = (int) (t * POINTS_PER_UNIT);
        double d = (point + 0.5) * STEP - t;
        double[] c = rows;
        int at = point * ROW;
        double d2 = d * d;
        double low = Math.fma(Math.fma(c[at + 3], d, c[at + 2]), d2, Math.fma(c[at + 1], d, c[at]));
        double high = Math.fma(Math.fma(c[at + 7], d, c[at + 6]), d2, Math.fma(c[at + 5], d, c[at + 4]));
        return Math.fma(high, d2 * d2, low);
    }

    /** Returns exp(−t), for t below the limit. */
    double decay(double t) {
        int point = (int) (t * POINTS_PER_UNIT);
        double d = (point + 0.5) * STEP - t;
        double d2 = d * d;
        double low = Math.fma(Math.fma(1.0 / 6, d, 0.5), d2, 1 + d);
        double high = Math.fma(Math.fma(1.0 / 5040, d, 1.0 / 720), d2, Math.fma(1.0 / 120, d, 1.0 / 24));
        return rows[point * ROW + TERMS] * Math.fma(high, d2 * d2, low);
    }

    /** Sets {@code f[i]} to exp(−t[i]) and then {@code f[top + i]} to F(t[i]); both are 0 beyond the limit. */
    void seed(double[] t, int count, double[] f, int top) {
        for (int i = 0; i < count; i++) {
            double x = t[i];
            boolean tabulated = x < limit;
            f[i] = tabulated ? decay(x) : 0;
            f[top + i] = tabulated ? value(x) : 0;
        }
    }

    /** Stores F_(order + k)(t) / k!, from F_n = exp(−t) Σ_j (2t)^j / ((2n + 1)(2n + 3) … (2n + 2j + 1)). */
    private void tabulate(int order, double t, int at) {
        int top = order + TERMS - 1;
        double decay = Math.exp(-t);
        double sum = 0;
        double term = INVERSE_ODD[top];
        for (int n = top + 1; term > 1e-18 * sum; n++) {
            sum += term;
            term *= 2 * t / (2 * n + 1);
        }
        rows[at + TERMS] = decay;
        rows[at + TERMS - 1] = decay * sum;
        for (int k = TERMS - 2; k >= 0; k--) {
            rows[at + k] = (2 * t * rows[at + k + 1] + decay) * INVERSE_ODD[order + k];
        }
        double factorial = 1;
        for (int k = 2; k < TERMS; k++) {
            factorial *= k;
            rows[at + k] /= factorial;
        }
    }

    private static double[] inverseOdds() {
        double[] inverses = new double[Boys.MAX_ORDER + TERMS];
        for (int n = 0; n < inverses.length; n++) {
            inverses[n] = 1.0 / (2 * n + 1);
        }
        return inverses;
    }
}
