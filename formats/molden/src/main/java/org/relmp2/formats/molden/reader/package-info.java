/** The import of Hartree-Fock orbitals from Molden files. */
@NullMarked
package org.relmp2.formats.molden.reader;

import org.jspecify.annotations.NullMarked;
