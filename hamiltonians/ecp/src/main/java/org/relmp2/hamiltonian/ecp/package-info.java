/** Scalar and spin-orbit effective core potentials. */
@NullMarked
package org.relmp2.hamiltonian.ecp;

import org.jspecify.annotations.NullMarked;
