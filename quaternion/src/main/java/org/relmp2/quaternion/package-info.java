/** Products, factorisations and eigenproblems of real and quaternion matrices. */
@Export
@Version("0.1.0")
@NullMarked
package org.relmp2.quaternion;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
