/** The integral transformation and the pair-energy kernel that the MP2 algorithms share. */
@Export
@Version("0.1.0")
@NullMarked
package org.relmp2.mp2.pairs;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
