package org.relmp2.gaussian;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoysTest {
    private static final MathContext DIGITS = new MathContext(30);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 5, 12, 24, Boys.MAX_ORDER})
    void matchesTheSeriesOnBothPaths(int order) {
        double limit = BoysTable.of(order).limit();
        double[] t = new Random(order).doubles(32, 0, 1.2 * limit).toArray();
        System.arraycopy(new double[] {0, 1e-12, 0.125, Math.nextDown(limit), limit}, 0, t, 0, 5);
        double[] vectorised = new double[(order + 1) * t.length];
        Boys.evaluate(order, t, t.length, vectorised, t.length);
        double[] scalar = new double[order + 1];
        for (int i = 0; i < t.length; i++) {
            Boys.evaluate(order, t[i], scalar);
            for (int n : new int[] {0, order / 2, order}) {
                double expected = series(n, t[i]);
                assertEquals(expected, scalar[n], 2e-14 * expected);
                assertEquals(expected, vectorised[n * t.length + i], 2e-14 * expected);
            }
        }
    }

    @Test
    void lowOrdersSurviveWhenHighOnesUnderflow() {
        double[] t = new double[Boys.padded(1)];
        t[0] = 1e15;
        double[] f = new double[(Boys.MAX_ORDER + 1) * t.length];
        Boys.evaluate(Boys.MAX_ORDER, t, 1, f, t.length);
        assertEquals(Math.sqrt(Math.PI / 4e15), f[0], 1e-22);
    }

    private static double series(int n, double t) {
        BigDecimal twice = new BigDecimal(2 * t, DIGITS);
        BigDecimal term = BigDecimal.ONE.divide(BigDecimal.valueOf(2L * n + 1), DIGITS);
        BigDecimal sum = BigDecimal.ZERO;
        for (int k = n + 1; term.compareTo(sum.movePointLeft(20)) > 0; k++) {
            sum = sum.add(term, DIGITS);
            term = term.multiply(twice).divide(BigDecimal.valueOf(2L * k + 1), DIGITS);
        }
        return sum.doubleValue() * Math.exp(-t);
    }
}
