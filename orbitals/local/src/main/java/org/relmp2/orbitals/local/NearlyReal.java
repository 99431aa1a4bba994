package org.relmp2.orbitals.local;

import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.quaternion.QAlgebra;

/**
 * Mixes orthonormal spinors X so that they come as close as they can to real orbitals. Their imaginary parts are then
 * what spin-orbit coupling demands and no more. All orbitals here are in an orthonormal basis.
 */
public final class NearlyReal {
    private NearlyReal() {}

    /** Returns the real orbitals that span most of X: the leading eigenvectors of Re(X Xᴴ). */
    public static Matrix realSpan(QMatrix x, Algebra algebra) {
        if (x.partCount() == 1) {
            return x.part(0);
        }
        Matrix density = Matrix.zeros(x.rows(), x.rows());
        x.parts().forEach(part -> algebra.rankUpdate(1, Op.PLAIN, part, 1, density));
        return algebra.eigen(density).vectors().part(0).columnRange(x.rows() - x.columns(), x.columns());
    }

    /** Returns the unitary U that takes X closest to orthonormal targets Y. */
    public static QMatrix rotation(QMatrix x, Matrix targets, QAlgebra algebra) {
        return PolarFactor.ofNearlyUnitary(algebra.inner(x, QMatrix.of(targets)), algebra);
    }
}
