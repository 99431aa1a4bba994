/** Reads QCSchema inputs, and writes results and failure records. */
@Export
@Version("0.1.0")
@NullMarked
package org.relmp2.formats.qcschema;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
