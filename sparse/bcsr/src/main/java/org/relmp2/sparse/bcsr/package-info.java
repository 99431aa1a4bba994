/** Variable-size block compressed sparse rows. */
@NullMarked
package org.relmp2.sparse.bcsr;

import org.jspecify.annotations.NullMarked;
