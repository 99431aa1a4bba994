/** Exact two-component decoupling, shared by the X2C Hamiltonians. */
@NullMarked
package org.relmp2.hamiltonian.x2c;

import org.jspecify.annotations.NullMarked;
