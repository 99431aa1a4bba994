/** MP2 in canonical orbitals. */
@NullMarked
package org.relmp2.mp2.canonical;

import org.jspecify.annotations.NullMarked;
