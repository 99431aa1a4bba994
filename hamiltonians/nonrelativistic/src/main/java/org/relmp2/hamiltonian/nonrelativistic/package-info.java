/** The nonrelativistic Hamiltonian. */
@NullMarked
package org.relmp2.hamiltonian.nonrelativistic;

import org.jspecify.annotations.NullMarked;
