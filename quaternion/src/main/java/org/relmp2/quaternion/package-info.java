/** Products, factorisations and eigenproblems of real and quaternion matrices. */
@NullMarked
package org.relmp2.quaternion;

import org.jspecify.annotations.NullMarked;
