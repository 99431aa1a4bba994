/** Basis set library, basis files and AutoAux. */
@NullMarked
package org.relmp2.formats.basis;

import org.jspecify.annotations.NullMarked;
