/** Cholesky decomposition of the pseudo-densities. */
@NullMarked
package org.relmp2.laplace.cdd;

import org.jspecify.annotations.NullMarked;
