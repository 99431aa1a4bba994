package org.relmp2.scf;

import java.util.stream.IntStream;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.linalg.Blocking;

/** The spherical f functions of a basis. */
final class FFunctions {
    /** The orbitals of an f shell. */
    static final int ORBITALS = 7;

    private FFunctions() {}

    /** Returns those of one atom: all orbitals of one radial function, and then those of the next. */
    static int[] of(Basis basis, int atom) {
        Blocking functions = basis.functionsByShell();
        return IntStream.range(0, functions.count())
                .filter(s -> basis.atomOf(s) == atom && basis.shells().get(s).components() == ORBITALS)
                .flatMap(s -> IntStream.range(functions.start(s), functions.end(s)))
                .toArray();
    }
}
