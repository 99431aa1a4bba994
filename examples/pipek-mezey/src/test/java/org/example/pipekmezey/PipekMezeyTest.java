package org.example.pipekmezey;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.Decomposition;
import org.relmp2.api.spi.OrbitalSpace;
import org.relmp2.testkit.Contexts;
import org.relmp2.testkit.DecompositionContract;
import org.relmp2.testkit.ModelSpace;

class PipekMezeyTest extends DecompositionContract {
    @Override
    protected Decomposition provider() {
        return new PipekMezey();
    }

    /** The model chain has two functions on each atom, and one occupied orbital for each pair of atoms. */
    @Test
    void putsEachOccupiedOrbitalOnOneBond() {
        ModelSpace model = model(OrbitalSpace.Kind.OCCUPIED, 1, ModelSpace.chain(12));
        QMatrix local = provider().prepare(model.space(), Contexts.standard()).factor(model.density(0));
        for (int i = 0; i < local.columns(); i++) {
            QMatrix orbital = local.columnRange(i, 1);
            assertTrue(IntStream.range(0, 6)
                    .anyMatch(bond -> orbital.block(4 * bond, 0, 4, 1).norm() > 0.9 * orbital.norm()));
        }
    }
}
