package org.relmp2.laplace.minimax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmp2.api.BadInputException;
import org.relmp2.api.Context;
import org.relmp2.api.Monitor;
import org.relmp2.api.spi.Quadrature;
import org.relmp2.api.spi.QuadratureRule;
import org.relmp2.testkit.Contexts;
import org.relmp2.testkit.QuadratureContract;

class MinimaxQuadratureTest extends QuadratureContract {
    private static final Context CONTEXT = Contexts.standard();

    @Override
    protected Quadrature quadrature() {
        return new MinimaxQuadrature();
    }

    @ParameterizedTest
    @CsvFileSource(resources = "published-errors.csv", useHeadersInDisplayName = true)
    void reproducesThePublishedErrors(int points, double ratio, double error) {
        QuadratureRule rule = quadrature().withPoints(points, ratio, CONTEXT);
        assertEquals(points, rule.points().size());
        assertEquals(error, rule.maxError(), 0.002 * error);
    }

    /** The longest rule is reached through all shorter ones, so each ratio tries every number of points. */
    @Test
    void convergesOnAnyRange() {
        Random random = new Random(1);
        for (int decade = 0; decade < 9; decade++) {
            double ratio = Math.pow(10, decade + random.nextDouble());
            QuadratureRule rule = quadrature().withPoints(30, ratio, CONTEXT);
            assertEquals(rule.maxError(), measuredError(rule, rule.ratio()), 1e-3 * rule.maxError() + 1e-15);
        }
    }

    /** By Chebyshev's theorem, an error that reaches ±δ in turn 2n + 1 times is the least possible. */
    @Test
    void errorAlternates() {
        Random random = new Random(2);
        for (int trial = 0; trial < 30; trial++) {
            int points = 1 + random.nextInt(9);
            QuadratureRule rule = quadrature().withPoints(points, Math.pow(10, 1 + 5 * random.nextDouble()), CONTEXT);
            int extrema = 0;
            for (int k = 0; k <= 5000; k++) {
                double x = Math.pow(rule.ratio(), k / 5000.0);
                extrema += (1 / x - rule.at(x)) * (extrema % 2 == 0 ? 1 : -1) > 0.995 * rule.maxError() ? 1 : 0;
            }
            assertEquals(2 * points + 1, extrema, rule.toString());
        }
    }

    @Test
    void stopsAtRoundingErrorAndSaysSo() {
        List<String> messages = new ArrayList<>();
        Monitor listener = new Monitor() {
            @Override
            public void info(String message) {
                messages.add(message);
            }
        };
        QuadratureRule rule = quadrature().withPoints(30, 1, CONTEXT.with(listener));
        assertEquals(2, rule.ratio());
        assertTrue(rule.points().size() < 10 && rule.maxError() < 2e-15);
        assertTrue(messages.getFirst().contains("in place of 30"));
    }

    @ParameterizedTest
    @CsvSource({"0, 10", "31, 10", "5, 0.5", "5, NaN", "5, Infinity"})
    void refusesWhatItCannotSolve(int points, double ratio) {
        assertThrows(BadInputException.class, () -> quadrature().withPoints(points, ratio, CONTEXT));
    }
}
