package org.relmp2.integrals.attenuated;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmp2.api.options.Options;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.IntegralBackend;
import org.relmp2.testkit.Fixtures;
import org.relmp2.testkit.IntegralBackendContract;

class AttenuatedRiBackendTest extends IntegralBackendContract {
    @Override
    protected IntegralBackend provider() {
        return new AttenuatedRiBackend();
    }

    @ParameterizedTest
    @CsvSource({
        "0, 358.70087172150255, 358.68153408416157",
        "0.1, 358.8227892452826, 358.7466749713074",
        "0.5, 359.18113469151626, 358.973304192215"
    })
    void matchesPyscf(double omega, double withScfSet, double withMp2Set) {
        Settings settings = Settings.defaults().with(Options.OMEGA, omega);
        assertEquals(withScfSet, builderTrace(Fixtures.water(), settings), 1e-9);
        assertEquals(withMp2Set, threeIndexTrace(Fixtures.water(), settings), 1e-9);
    }
}
