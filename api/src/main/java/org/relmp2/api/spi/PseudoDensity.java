package org.relmp2.api.spi;

import org.relmp2.api.linalg.QMatrix;

/**
 * The pseudo-density of an {@link OrbitalSpace} at one quadrature point. Its eigenvalues in the metric S lie between 0
 * and 1; the point's weight is applied elsewhere.
 *
 * @param matrix P
 * @param weightedOrbitals W = C f with f Hermitian, so that P = W Wᴴ: W U is a factor for any unitary U, and is local
 *     where C U is
 */
public record PseudoDensity(QMatrix matrix, QMatrix weightedOrbitals) {}
