/** Density fitting in the attenuated Coulomb metric. */
@NullMarked
package org.relmp2.integrals.attenuated;

import org.jspecify.annotations.NullMarked;
