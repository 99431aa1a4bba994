package org.relmp2.scf;

import org.relmp2.api.linalg.QMatrix;

/** Sums of matrices that leave their terms as they are. */
final class Sums {
    private Sums() {}

    /** Returns a + factor · b, with the parts of a. */
    static QMatrix plus(QMatrix a, double factor, QMatrix b) {
        QMatrix sum = a.copy();
        sum.addScaled(factor, b.withParts(Math.min(a.partCount(), b.partCount())));
        return sum;
    }
}
