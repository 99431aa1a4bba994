package org.relmp2.hamiltonian.x2c;

import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.quaternion.QAlgebra;

/**
 * Four-component functions as columns over primitives. Those that X2C makes of contracted functions C are R C and X R C.
 *
 * @param large the coefficients of the primitives χ
 * @param small the coefficients of σ·p χ / 2c
 */
record FourComponents(QMatrix large, QMatrix small) {
    /** Sets {@code out} to the adjoint of these columns times others. */
    void adjointTimes(FourComponents other, QMatrix out, QAlgebra algebra) {
        algebra.multiply(1, Op.ADJOINT, large, Op.PLAIN, other.large, 0, out);
        algebra.multiply(1, Op.ADJOINT, small, Op.PLAIN, other.small, 1, out);
    }
}
