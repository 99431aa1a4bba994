/** The export of orbitals in the Molden format. */
@Export
@Version("0.1.0")
@NullMarked
package org.relmp2.formats.molden;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
