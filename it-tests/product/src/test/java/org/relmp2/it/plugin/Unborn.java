package org.relmp2.it.plugin;

import org.relmp2.api.Context;
import org.relmp2.api.spi.Decomposition;
import org.relmp2.api.spi.OrbitalSpace;
import org.relmp2.api.spi.PseudoDensity;

/** A provider whose constructor throws. */
public final class Unborn implements Decomposition {
    public Unborn() {
        throw new IllegalStateException("no licence file");
    }

    @Override
    public String name() {
        return "unborn";
    }

    @Override
    public String description() {
        return "Never constructed";
    }

    @Override
    public Factoriser prepare(OrbitalSpace space, Context context) {
        return PseudoDensity::weightedOrbitals;
    }
}
