/** Dense algebra by OpenBLAS and LAPACK. */
@NullMarked
package org.relmp2.linalg.openblas;

import org.jspecify.annotations.NullMarked;
