/** Molden import and export. */
@NullMarked
package org.relmp2.formats.molden;

import org.jspecify.annotations.NullMarked;
