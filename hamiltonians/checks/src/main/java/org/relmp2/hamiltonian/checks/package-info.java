/** Checks that a basis and options suit a Hamiltonian. A library for the providers, not promised API. */
@Export
@Version("0.1.0")
@NullMarked
package org.relmp2.hamiltonian.checks;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
