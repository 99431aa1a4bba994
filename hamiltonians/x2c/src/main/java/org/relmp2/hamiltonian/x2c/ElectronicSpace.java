package org.relmp2.hamiltonian.x2c;

import org.relmp2.api.CalculationException;
import org.relmp2.api.chem.Constants;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Side;
import org.relmp2.quaternion.QAlgebra;

/**
 * Solves the Dirac equation in one block of primitives, and maps functions onto its electronic solutions.
 *
 * <p>Cholesky factors S = L Lᵀ and T = K Kᵀ make both components orthonormal. They keep steep and diffuse functions
 * apart, where the eigenvectors of T would blur them at 1e-16 of the greatest exponent. If (A, B) are the electronic
 * eigenvectors there, then R = (A Aᴴ)^½ = A Q and X R = B Q, with the unitary Q = Aᴴ (A Aᴴ)^−½. The eigenvalues of A Aᴴ
 * lie between about ½ and 1, so no ill-conditioned matrix is inverted.
 */
final class ElectronicSpace {
    /** A primitive whose squared distance from the others is below this adds only rounding noise. */
    private static final double LEAST_PIVOT = 1e-13;

    private static final double ROOT_TWO_C = Math.sqrt(2) * Constants.SPEED_OF_LIGHT;

    private final Algebra real;
    private final QAlgebra algebra;
    private final Matrix overlap;
    private final int[] independent;
    private final Matrix l;
    private final Matrix k;
    private final QMatrix solutions;

    ElectronicSpace(Matrix overlap, DiracMatrix dirac, Algebra real) {
        this.real = real;
        algebra = new QAlgebra(real);
        this.overlap = overlap;
        independent =
                pivots(algebra.pivotedCholesky(QMatrix.of(overlap), LEAST_PIVOT).part(0));
        l = restricted(overlap);
        k = restricted(dirac.kinetic());
        if (!real.cholesky(l) || !real.cholesky(k)) {
            throw new CalculationException("X2C cannot decouple: the uncontracted basis is linearly dependent. Remove"
                    + " near-equal exponents, or use --decoupling dlu if atoms nearly coincide.");
        }
        int size = independent.length;
        solutions = algebra.eigen(orthonormalised(dirac)).vectors().columnRange(size, size);
    }

    /** Returns R C and X R C. Whatever of C lies outside the independent primitives passes with R = X = 1. */
    FourComponents map(Matrix contraction) {
        int size = independent.length;
        QMatrix a = solutions.map(m -> m.rowRange(0, size));
        QMatrix b = solutions.map(m -> m.rowRange(size, size));
        Matrix c = real.product(overlap.selectRows(independent), contraction);
        real.solveTriangular(Side.LEFT, Op.PLAIN, l, c);
        QMatrix inverseRoot = algebra.function(algebra.outer(a), x -> 1 / Math.sqrt(x));
        QMatrix qc = algebra.product(Op.ADJOINT, a, Op.PLAIN, algebra.product(inverseRoot, QMatrix.of(c)));
        QMatrix large = algebra.product(a, qc);
        QMatrix small = algebra.product(b, qc);
        large.parts().forEach(part -> real.solveTriangular(Side.LEFT, Op.ADJOINT, l, part));
        small.parts().forEach(part -> real.solveTriangular(Side.LEFT, Op.ADJOINT, k, part));
        small.parts().forEach(part -> part.scale(ROOT_TWO_C));
        real.solveTriangular(Side.LEFT, Op.ADJOINT, l, c);
        return new FourComponents(replacing(contraction, c, large), replacing(contraction, c, small));
    }

    /** Returns the lower triangle of the Dirac matrix over the functions χ L⁻ᵀ and σ·p χ K⁻ᵀ / √2. */
    private QMatrix orthonormalised(DiracMatrix dirac) {
        int size = independent.length;
        QMatrix h = QMatrix.zeros(dirac.small().partCount(), 2 * size, 2 * size);
        transform(1, l, dirac.potential(), l, h.part(0).block(0, 0, size, size));
        transform(ROOT_TWO_C, k, dirac.kinetic(), l, h.part(0).block(size, 0, size, size));
        for (int q = 0; q < h.partCount(); q++) {
            transform(
                    ROOT_TWO_C * ROOT_TWO_C,
                    k,
                    dirac.small().part(q),
                    k,
                    h.part(q).block(size, size, size, size));
        }
        return h;
    }

    /** Sets {@code out} to factor · left⁻¹ M right⁻ᵀ. */
    private void transform(double factor, Matrix left, Matrix m, Matrix right, Matrix out) {
        out.addScaled(factor, restricted(m));
        real.solveTriangular(Side.LEFT, Op.PLAIN, left, out);
        real.solveTriangular(Side.RIGHT, Op.ADJOINT, right, out);
    }

    private Matrix restricted(Matrix m) {
        return Matrix.of(independent.length, independent.length, (r, c) -> m.get(independent[r], independent[c]));
    }

    /** Returns C with its projection on the independent primitives replaced by that projection's image. */
    private QMatrix replacing(Matrix contraction, Matrix projection, QMatrix image) {
        QMatrix result = QMatrix.of(contraction.copy()).withParts(image.partCount());
        image.part(0).addScaled(-1, projection);
        for (int q = 0; q < image.partCount(); q++) {
            for (int column = 0; column < image.columns(); column++) {
                for (int row = 0; row < independent.length; row++) {
                    result.part(q).add(independent[row], column, image.part(q).get(row, column));
                }
            }
        }
        return result;
    }

    /** Returns the pivot of each column of a pivoted Cholesky factor: of the rows that end there, the greatest. */
    private static int[] pivots(Matrix factor) {
        int[] pivots = new int[factor.columns()];
        double[] greatest = new double[factor.columns()];
        for (int row = 0; row < factor.rows(); row++) {
            int last = factor.columns() - 1;
            while (last > 0 && factor.get(row, last) == 0) {
                last--;
            }
            if (factor.get(row, last) > greatest[last]) {
                greatest[last] = factor.get(row, last);
                pivots[last] = row;
            }
        }
        return pivots;
    }
}
