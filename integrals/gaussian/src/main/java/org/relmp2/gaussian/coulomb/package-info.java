/**
 * Two-, three- and four-centre Coulomb integrals by the McMurchie-Davidson scheme.
 *
 * <p>A product of two shells is a sum of Hermite Gaussians Λ_t = ∂^t/∂P^t (p/π)^(3/2) exp(−p |r − P|²), and (Λ_t|Λ_u) =
 * (−1)^|u| R_(t+u). Vector lanes run across ket primitives of one type, and every step is a table-driven loop over rows
 * of lanes, so the same few kernels serve all angular momenta.
 */
@Export
@NullMarked
@Version("0.1.0")
package org.relmp2.gaussian.coulomb;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
