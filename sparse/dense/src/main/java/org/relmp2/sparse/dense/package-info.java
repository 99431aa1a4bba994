/** Block storage that keeps every block. */
@NullMarked
package org.relmp2.sparse.dense;

import org.jspecify.annotations.NullMarked;
