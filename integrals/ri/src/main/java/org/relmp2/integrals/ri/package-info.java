/** Density fitting in the Coulomb metric. */
@NullMarked
package org.relmp2.integrals.ri;

import org.jspecify.annotations.NullMarked;
