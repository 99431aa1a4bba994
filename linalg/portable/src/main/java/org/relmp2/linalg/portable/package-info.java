/** Dense algebra in pure Java. */
@NullMarked
package org.relmp2.linalg.portable;

import org.jspecify.annotations.NullMarked;
