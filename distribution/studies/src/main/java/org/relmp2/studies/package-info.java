/** Interaction energies, comparisons and their reports. */
@NullMarked
package org.relmp2.studies;

import org.jspecify.annotations.NullMarked;
