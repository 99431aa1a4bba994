/** The shape checks and the threading that the dense algebra providers share. */
@Export
@Version("0.1.0")
@NullMarked
package org.relmp2.linalg.parallel;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
