/** The integral transformation and pair-energy kernel of the MP2 algorithms. */
@NullMarked
package org.relmp2.mp2.pairs;

import org.jspecify.annotations.NullMarked;
