/** Density fitting, shared by the RI backends: three-index integrals, and Coulomb and exchange builds from them. */
@Export
@Version("0.1.0")
@NullMarked
package org.relmp2.integrals.fitting;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
