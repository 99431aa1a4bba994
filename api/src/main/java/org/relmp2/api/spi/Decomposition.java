package org.relmp2.api.spi;

import org.osgi.annotation.versioning.ConsumerType;
import org.relmp2.api.Context;
import org.relmp2.api.Provider;
import org.relmp2.api.linalg.QMatrix;

/** Factorises pseudo-densities as P = L Lᴴ. The choice changes how sparse L is, and never the energy. */
@ConsumerType
public interface Decomposition extends Provider {
    /** Factorises the pseudo-densities of one orbital space. */
    @FunctionalInterface
    interface Factoriser {
        /**
         * Returns L, with a row for each basis function and as many parts as P. Equal input gives equal output. Local
         * columns make the calculation fast.
         */
        QMatrix factor(PseudoDensity density);
    }

    /** Does the work that all quadrature points share, such as localising the orbitals. */
    Factoriser prepare(OrbitalSpace space, Context context);
}
