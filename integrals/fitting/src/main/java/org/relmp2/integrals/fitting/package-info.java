/** Density fitting, shared by the RI backends. */
@NullMarked
package org.relmp2.integrals.fitting;

import org.jspecify.annotations.NullMarked;
