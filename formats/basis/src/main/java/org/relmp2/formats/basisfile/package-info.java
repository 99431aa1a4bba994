/** Reads and writes basis set files. */
@Export
@Version("0.1.0")
@NullMarked
package org.relmp2.formats.basisfile;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
