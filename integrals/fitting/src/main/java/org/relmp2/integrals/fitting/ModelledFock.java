package org.relmp2.integrals.fitting;

import java.util.Optional;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.FockBuilder;

/** A builder together with its cheap model. */
record ModelledFock(FockBuilder full, FockBuilder coarse) implements FockBuilder {
    @Override
    public QMatrix potential(QMatrix occupied, double accuracy) {
        return full.potential(occupied, accuracy);
    }

    @Override
    public Optional<FockBuilder> model() {
        return Optional.of(coarse);
    }

    @Override
    public void close() {
        full.close();
        coarse.close();
    }
}
