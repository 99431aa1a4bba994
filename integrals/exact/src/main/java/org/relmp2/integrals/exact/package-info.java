/** Four-centre integral backend. */
@NullMarked
package org.relmp2.integrals.exact;

import org.jspecify.annotations.NullMarked;
