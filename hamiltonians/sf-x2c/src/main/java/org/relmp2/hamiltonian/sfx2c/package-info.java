/** The spin-free X2C Hamiltonian. */
@NullMarked
package org.relmp2.hamiltonian.sfx2c;

import org.jspecify.annotations.NullMarked;
