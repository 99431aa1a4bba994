/** Foster-Boys factors of the pseudo-densities. */
@NullMarked
package org.relmp2.laplace.boys;

import org.jspecify.annotations.NullMarked;
