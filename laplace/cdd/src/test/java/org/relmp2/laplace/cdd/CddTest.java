package org.relmp2.laplace.cdd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.Decomposition;
import org.relmp2.api.spi.OrbitalSpace;
import org.relmp2.testkit.Contexts;
import org.relmp2.testkit.DecompositionContract;
import org.relmp2.testkit.ModelSpace;

class CddTest extends DecompositionContract {
    @Override
    protected Decomposition provider() {
        return new Cdd();
    }

    @Test
    void columnsAreLocalAndFollowTheChain() {
        ModelSpace model = model(OrbitalSpace.Kind.OCCUPIED, 1, ModelSpace.chain(40));
        QMatrix factor = provider().prepare(model.space(), Contexts.standard()).factor(model.density(0));
        assertEquals(20, factor.columns());
        for (int bond = 0; bond < 20; bond++) {
            QMatrix column = factor.columnRange(bond, 1);
            assertTrue(column.block(4 * bond, 0, 4, 1).norm() > 0.9 * column.norm(), "bond " + bond);
        }
    }

    @Test
    void keepsOnlyTheOrbitalsThatStillHaveWeight() {
        ModelSpace model = model(OrbitalSpace.Kind.VIRTUAL, 4, ModelSpace.chain(10));
        assertEquals(
                1,
                provider()
                        .prepare(model.space(), Contexts.standard())
                        .factor(model.density(100))
                        .columns());
    }
}
