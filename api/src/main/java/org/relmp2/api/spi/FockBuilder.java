package org.relmp2.api.spi;

import org.osgi.annotation.versioning.ConsumerType;
import org.relmp2.api.linalg.QMatrix;

/** Builds the two-electron part of Fock matrices. It may hold integrals and its last result, for one thread. */
@ConsumerType
public interface FockBuilder extends AutoCloseable {
    /**
     * Returns 2 J[D0] − K[D] for the density D = C Cᴴ, with as many parts as C.
     *
     * @param occupied C, whose columns need not be orthonormal
     * @param accuracy the error allowed in an element, in Eh; a builder may be more exact
     */
    QMatrix potential(QMatrix occupied, double accuracy);

    @Override
    void close();
}
