/** Contract tests that every provider extends. */
@NullMarked
package org.relmp2.testkit;

import org.jspecify.annotations.NullMarked;
