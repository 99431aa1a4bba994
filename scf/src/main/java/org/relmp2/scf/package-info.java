/** Kramers-restricted Hartree-Fock. */
@NullMarked
package org.relmp2.scf;

import org.jspecify.annotations.NullMarked;
