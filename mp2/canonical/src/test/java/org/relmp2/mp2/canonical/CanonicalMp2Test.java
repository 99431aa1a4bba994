package org.relmp2.mp2.canonical;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmp2.api.options.Options;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.Mp2Algorithm;
import org.relmp2.testkit.Mp2AlgorithmContract;

class CanonicalMp2Test extends Mp2AlgorithmContract {
    @Override
    protected Mp2Algorithm provider() {
        return new CanonicalMp2();
    }

    @ParameterizedTest
    @CsvSource({"attenuated-ri, 1", "attenuated-ri, 4", "exact, 1", "exact, 4"})
    void everyBackendGivesItsSpinorEnergy(String backend, int parts) {
        assertSpinorEnergy(
                parts, Settings.defaults().with(Options.INTEGRALS, backend).with(Options.TOLERANCE, 1e-8));
    }
}
