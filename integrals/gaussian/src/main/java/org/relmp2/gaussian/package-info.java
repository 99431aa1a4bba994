/** Integrals over Gaussian functions. */
@NullMarked
package org.relmp2.gaussian;

import org.jspecify.annotations.NullMarked;
