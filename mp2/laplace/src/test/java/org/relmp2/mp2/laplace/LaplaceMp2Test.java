package org.relmp2.mp2.laplace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmp2.api.options.Method;
import org.relmp2.api.options.Options;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.Mp2Algorithm;
import org.relmp2.api.spi.Mp2Energy;
import org.relmp2.api.spi.Mp2Problem;
import org.relmp2.testkit.Fixtures;
import org.relmp2.testkit.Mp2AlgorithmContract;
import org.relmp2.testkit.Mp2Problems;

class LaplaceMp2Test extends Mp2AlgorithmContract {
    @Override
    protected Mp2Algorithm provider() {
        return new LaplaceMp2();
    }

    @ParameterizedTest
    @CsvSource({
        "integrals, attenuated-ri",
        "integrals, exact",
        "decomposition, cdd-occupied",
        "decomposition, boys",
        "engine, dense",
        "pseudo-density, fock",
        "block-size, 3"
    })
    void everyChoiceGivesTheSpinorEnergy(String option, String value) {
        Settings settings = Settings.defaults().with(option, value).with(Options.TOLERANCE, 1e-8);
        assertSpinorEnergy(1, settings);
        assertSpinorEnergy(4, settings);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void theExchangeBoundHoldsWhatPairScreeningLoses(int parts) {
        Mp2Problem problem = Mp2Problems.random(Fixtures.water(), 5, 13, parts, 2);
        Settings unscreened = Settings.defaults().with("sparse-threshold", "0").with("pair-threshold", "0");
        Mp2Energy whole = energy(problem, unscreened);
        Mp2Energy screened = energy(problem, unscreened.with("pair-threshold", "1e-5"));
        double lost = Math.abs(screened.scaled(Method.MP2) - whole.scaled(Method.MP2));
        assertEquals(0, whole.laplace().orElseThrow().exchangeErrorBound());
        assertEquals(whole.oppositeSpin(), screened.oppositeSpin(), 1e-13);
        assertTrue(lost > 1e-9, "nothing was screened");
        assertTrue(lost < screened.laplace().orElseThrow().exchangeErrorBound());
    }

    @Test
    void sosSkipsTheExchange() {
        Mp2Problem problem = Mp2Problems.random(Fixtures.water(), 3, 6, 1, 3);
        assertTrue(energy(problem, Settings.defaults().with(Options.METHOD, Method.SOS_MP2))
                .sameSpin()
                .isEmpty());
    }

    @Test
    void theErrorEstimateCoversTooFewPoints() {
        Mp2Problem problem = Mp2Problems.random(Fixtures.water(), 5, 13, 1, 4);
        Mp2Energy rough = energy(problem, Settings.defaults().with("laplace-points", "2"));
        double error = Math.abs(
                rough.scaled(Method.MP2) - energy(problem, Settings.defaults()).scaled(Method.MP2));
        double estimate = rough.laplace().orElseThrow().estimatedError();
        assertTrue(error < estimate && estimate < 100 * error, error + " against " + estimate);
    }
}
