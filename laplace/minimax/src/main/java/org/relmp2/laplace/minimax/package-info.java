/** Minimax quadrature of the Laplace transform. */
@NullMarked
package org.relmp2.laplace.minimax;

import org.jspecify.annotations.NullMarked;
