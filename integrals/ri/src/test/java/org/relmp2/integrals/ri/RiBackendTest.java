package org.relmp2.integrals.ri;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.relmp2.api.BadInputException;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.IntegralBackend;
import org.relmp2.testkit.Contexts;
import org.relmp2.testkit.Fixtures;
import org.relmp2.testkit.IntegralBackendContract;

class RiBackendTest extends IntegralBackendContract {
    @Override
    protected IntegralBackend provider() {
        return new RiBackend();
    }

    @Test
    void eachPathMatchesPyscfWithItsOwnFittingSet() {
        assertEquals(358.70087172150255, builderTrace(Fixtures.water(), Settings.defaults()), 1e-9);
        assertEquals(358.68153408416157, threeIndexTrace(Fixtures.water(), Settings.defaults()), 1e-9);
    }

    @Test
    void aMissingFittingSetIsNamed() {
        MolecularSystem bare = new MolecularSystem(
                Fixtures.water().molecule(), Fixtures.water().basis());
        BadInputException e =
                assertThrows(BadInputException.class, () -> provider().threeIndex(bare, Contexts.standard()));
        assertTrue(e.getMessage().contains("--aux-basis"));
    }
}
