package org.relmp2.mp2.pairs;

import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;

/**
 * One request to a {@link Transformation}: I^P_ia = Σ_μν L̲*_νi I^P_μν L̄_μa, the conjugate of I^P_ai.
 *
 * @param domain the fitting functions P
 * @param occupied L̲, with a row for every basis function
 * @param support the shells outside which L̲ is zero
 * @param reach the shells that μ runs over; they include the support
 * @param virtual L̄, with a row for each function of the reach
 * @param out receives the integrals: a row for each P, and column a + virtuals · (part + parts · i)
 */
public record Target(Domain domain, QMatrix occupied, Span support, Span reach, QMatrix virtual, Matrix out) {
    /** Returns the output of one occupied column, on some of its rows. */
    QMatrix out(int i, int firstRow, int rows) {
        int parts = occupied.partCount();
        int virtuals = virtual.columns();
        return QMatrix.build(parts, q -> out.block(firstRow, virtuals * (q + parts * i), rows, virtuals));
    }
}
