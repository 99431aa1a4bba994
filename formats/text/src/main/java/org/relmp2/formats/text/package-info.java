/** Decoding of text files and atomic writing. */
@NullMarked
package org.relmp2.formats.text;

import org.jspecify.annotations.NullMarked;
