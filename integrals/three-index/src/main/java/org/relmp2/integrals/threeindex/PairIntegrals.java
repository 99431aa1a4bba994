package org.relmp2.integrals.threeindex;

import org.relmp2.api.linalg.Matrix;
import org.relmp2.integrals.threeindex.ScreenedPairs.Pair;

/** The integrals I^P_μν of one batch of fitting functions, wherever they lie. Any thread may ask. */
@FunctionalInterface
public interface PairIntegrals {
    /** Returns a view with a row for each P and the columns of a pair. */
    Matrix of(Pair pair);
}
