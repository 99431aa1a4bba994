/** The command line. */
@NullMarked
package org.relmp2.cli;

import org.jspecify.annotations.NullMarked;
