package org.relmp2.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmp2.api.spi.Quadrature;
import org.relmp2.api.spi.QuadratureRule;

/** What every {@link Quadrature} must do. Extend it, and say which provider to test. */
public abstract class QuadratureContract {
    /** Makes the test. */
    protected QuadratureContract() {}

    /** Returns the provider under test. */
    protected abstract Quadrature quadrature();

    /** Returns the largest |1/x − sum| on a fine logarithmic grid over [1, ratio]. */
    protected static double measuredError(QuadratureRule rule, double ratio) {
        int steps = 200 * rule.points().size();
        return IntStream.rangeClosed(0, steps)
                .mapToDouble(k -> Math.pow(ratio, (double) k / steps))
                .map(x -> Math.abs(1 / x - rule.at(x)))
                .max()
                .orElseThrow();
    }

    /** The energy takes roots of the weights, so they are positive; and the stated error is a bound. */
    @ParameterizedTest
    @CsvSource({"1, 1", "3, 1.2", "2, 30", "6, 500", "10, 2000", "8, 1e9"})
    public void givesPositiveOrderedPointsAndBoundsItsError(int points, double ratio) {
        QuadratureRule rule = quadrature().withPoints(points, ratio, Contexts.standard());
        assertTrue(!rule.points().isEmpty() && rule.points().size() <= points, "the number of points");
        assertTrue(rule.ratio() >= ratio, "the rule covers the range");
        double previous = 0;
        for (QuadratureRule.Point point : rule.points()) {
            assertTrue(point.exponent() > previous && point.weight() > 0, point.toString());
            previous = point.exponent();
        }
        assertTrue(measuredError(rule, ratio) <= 1.001 * rule.maxError() + 1e-15, "the stated error holds");
    }

    /** A rule asked for by its error meets that error, and one point fewer would not. */
    @ParameterizedTest
    @CsvSource({"1e-3, 20", "1e-5, 500", "1e-7, 100"})
    public void findsTheShortestRuleForAnError(double error, double ratio) {
        QuadratureRule rule = quadrature().withError(error, ratio, Contexts.standard());
        assertTrue(measuredError(rule, ratio) <= error, "the error asked for");
        int fewer = rule.points().size() - 1;
        assertTrue(fewer == 0
                || quadrature().withPoints(fewer, ratio, Contexts.standard()).maxError() > error);
    }

    /** An error out of reach gives the best rule there is, which says what it reaches. */
    @Test
    public void givesItsBestForAnErrorOutOfReach() {
        QuadratureRule rule = quadrature().withError(0, 5, Contexts.standard());
        assertTrue(rule.maxError() > 0);
        assertTrue(rule.maxError()
                <= quadrature().withPoints(4, 5, Contexts.standard()).maxError());
    }

    /** Tasks on other machines, and resumed ones, compute the rule again and must get the same. */
    @Test
    public void repeatsItself() {
        assertEquals(
                quadrature().withPoints(7, 345, Contexts.standard()),
                quadrature().withPoints(7, 345, Contexts.standard()));
    }
}
