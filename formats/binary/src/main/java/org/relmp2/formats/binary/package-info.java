/** The binary form of systems, matrices and problems, as checkpoints store them and clusters send them. */
@Export
@Version("0.1.0")
@NullMarked
package org.relmp2.formats.binary;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
