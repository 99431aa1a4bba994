/** Starts Apache Felix and the command line. */
@NullMarked
package org.relmp2.launcher;

import org.jspecify.annotations.NullMarked;
