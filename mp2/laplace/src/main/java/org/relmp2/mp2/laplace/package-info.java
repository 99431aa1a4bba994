/** Laplace-transformed MP2 in local factors. */
@NullMarked
package org.relmp2.mp2.laplace;

import org.jspecify.annotations.NullMarked;
