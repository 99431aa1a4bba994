package org.relmp2.gaussian;

/** Kummer's confluent hypergeometric function M(a, b, −x), for the whole and half numbers that ECPs need. */
final class Kummer {
    private static final double ASYMPTOTIC_FROM = 45;
    private static final double PRECISION = 1e-16;

    private Kummer() {}

    /** Returns M(a, b, −x), for x ≥ 0 and b > a. */
    static double atNegative(double a, double b, double x) {
        if (a <= 0 && a == Math.rint(a)) {
            return series(a, b, -x);
        }
        // Kummer's transformation leaves a series of positive terms.
        return x < ASYMPTOTIC_FROM + 3 * b ? Math.exp(-x) * series(b - a, b, x) : asymptotic(a, b, x);
    }

    /** Returns Γ(x) for a positive multiple of one half. */
    static double gamma(double x) {
        double value = x == Math.rint(x) ? 1 : Math.sqrt(Math.PI);
        for (int k = 1; k < x; k++) {
            value *= x - k;
        }
        return value;
    }

    private static double series(double a, double b, double x) {
        double term = 1;
        double sum = 1;
        for (int k = 0; Math.abs(term) > PRECISION * Math.abs(sum); k++) {
            term *= (a + k) * x / ((b + k) * (k + 1));
            sum += term;
        }
        return sum;
    }

    /** Sums Γ(b)/Γ(b − a) x^(−a) Σ_k (a)_k (a − b + 1)_k / (k! x^k), no further than its least term. */
    private static double asymptotic(double a, double b, double x) {
        double term = 1;
        double sum = 1;
        for (int k = 0; Math.abs(term) > PRECISION && k < x - b; k++) {
            term *= (a + k) * (a - b + 1 + k) / ((k + 1) * x);
            sum += term;
        }
        return gamma(b) / gamma(b - a) * Math.pow(x, -a) * sum;
    }
}
