/** What all readers and writers of files share: decoding, numbers, JSON, limits, and atomic writing. */
@Export
@Version("0.1.0")
@NullMarked
package org.relmp2.formats.text;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
