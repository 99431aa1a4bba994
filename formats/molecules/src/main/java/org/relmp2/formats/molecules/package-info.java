/** Molecule file readers. */
@NullMarked
package org.relmp2.formats.molecules;

import org.jspecify.annotations.NullMarked;
