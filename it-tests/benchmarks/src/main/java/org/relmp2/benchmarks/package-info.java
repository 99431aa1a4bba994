/** JMH benchmarks of the kernels, and the timing of single steps for the comparison with PySCF. */
@NullMarked
package org.relmp2.benchmarks;

import org.jspecify.annotations.NullMarked;
