/** QCSchema input and results. */
@NullMarked
package org.relmp2.formats.qcschema;

import org.jspecify.annotations.NullMarked;
