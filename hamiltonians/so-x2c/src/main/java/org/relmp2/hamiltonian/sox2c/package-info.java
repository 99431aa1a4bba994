/** The spin-orbit X2C Hamiltonian. */
@NullMarked
package org.relmp2.hamiltonian.sox2c;

import org.jspecify.annotations.NullMarked;
