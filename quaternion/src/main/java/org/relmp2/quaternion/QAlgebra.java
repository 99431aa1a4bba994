package org.relmp2.quaternion;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.spi.Density;

/** Products, factorisations and eigenproblems of matrices with one part or four, built on a real algebra. */
public final class QAlgebra {
    private static final int TILE = 16;

    private final Algebra real;
    private final EightProducts eight;

    /** Builds on a real algebra and its threads. */
    public QAlgebra(Algebra real) {
        this.real = real;
        eight = new EightProducts(real);
    }

    /**
     * Sets C = α op(A) op(B) + β C. The factors may differ in their number of parts; a C of one part gets the real part
     * of the product. With β = 0, C is not read.
     */
    public void multiply(double alpha, Op opA, QMatrix a, Op opB, QMatrix b, double beta, QMatrix c) {
        if (beta == 0 && EightProducts.suits(a, b, c)) {
            eight.multiply(alpha, opA, a, opB, b, c);
            return;
        }
        for (int p = 0; p < c.partCount(); p++) {
            double kept = beta;
            for (int q = 0; q < a.partCount(); q++) {
                int r = p ^ q;
                if (r < b.partCount()) {
                    real.multiply(alpha * Units.sign(opA, q, opB, r), opA, a.part(q), opB, b.part(r), kept, c.part(p));
                    kept = 1;
                }
            }
            // Real factors have no term for an imaginary part.
            if (kept == 0) {
                c.part(p).clear();
            } else if (kept != 1) {
                c.part(p).scale(kept);
            }
        }
    }

    /** Returns op(A) op(B). */
    public QMatrix product(Op opA, QMatrix a, Op opB, QMatrix b) {
        int parts = Math.max(a.partCount(), b.partCount());
        QMatrix result = QMatrix.zeros(parts, opA.rows(a.part(0)), opB.columns(b.part(0)));
        multiply(1, opA, a, opB, b, 0, result);
        return result;
    }

    /** Returns A B. */
    public QMatrix product(QMatrix a, QMatrix b) {
        return product(Op.PLAIN, a, Op.PLAIN, b);
    }

    /** Returns Aᴴ B. */
    public QMatrix inner(QMatrix a, QMatrix b) {
        return product(Op.ADJOINT, a, Op.PLAIN, b);
    }

    /** Returns Xᴴ M X. */
    public QMatrix congruence(QMatrix x, QMatrix m) {
        return inner(x, product(m, x));
    }

    /** Returns X Xᴴ, exactly Hermitian, at half the cost of a product. */
    public QMatrix outer(QMatrix x) {
        QMatrix result = QMatrix.zeros(x.partCount(), x.rows(), x.rows());
        for (int q = 0; q < x.partCount(); q++) {
            real.rankUpdate(1, Op.PLAIN, x.part(q), 1, result.part(0));
            for (int r = 0; r < q; r++) {
                int sign = Units.sign(Op.PLAIN, q, Op.ADJOINT, r);
                real.multiply(sign, Op.PLAIN, x.part(q), Op.ADJOINT, x.part(r), 1, result.part(q ^ r));
            }
        }
        result.part(0).mirrorLower();
        // The terms with q < r are minus the transposes of those with q > r.
        result.parts().stream().skip(1).forEach(part -> addTranspose(-1, part));
        return result;
    }

    /** Returns the density C Cᴴ of orbitals. */
    public Density density(Pairing pairing, SpinBlocks orbitals) {
        return new Density(pairing, orbitals, orbitals, orbitals.map(this::outer));
    }

    /** Returns the density (L Rᴴ + R Lᴴ) / 2. */
    public Density density(Pairing pairing, SpinBlocks left, SpinBlocks right) {
        SpinBlocks half = left.times(0.5).zip(right, (l, r) -> product(Op.PLAIN, l, Op.ADJOINT, r));
        half.blocks().forEach(QAlgebra::addAdjoint);
        return new Density(pairing, left, right, half);
    }

    /**
     * Returns the eigenvalues and eigenvectors of a Hermitian matrix, read from its lower triangle. A quaternion vector
     * is a Kramers pair, so pairs stay whole however degenerate the levels are.
     */
    public Eigensystem eigen(QMatrix hermitian) {
        requireSquare(hermitian);
        return hermitian.partCount() == 1
                ? real.eigen(hermitian.part(0))
                : new QuaternionEigensolver(real).solve(hermitian);
    }

    /** Returns f(H) = V f(λ) Vᴴ. */
    public QMatrix function(QMatrix hermitian, DoubleUnaryOperator f) {
        return function(eigen(hermitian), f);
    }

    /** Returns V f(λ) Vᴴ, for several functions of one matrix. */
    public QMatrix function(Eigensystem eigen, DoubleUnaryOperator f) {
        double[] weights = Arrays.stream(eigen.values()).map(f).toArray();
        boolean positive = Arrays.stream(weights).allMatch(w -> w >= 0);
        QMatrix scaled = eigen.vectors().copy();
        for (int k = 0; k < weights.length; k++) {
            for (Matrix part : scaled.parts()) {
                part.columnRange(k, 1).scale(positive ? Math.sqrt(weights[k]) : weights[k]);
            }
        }
        return positive ? outer(scaled) : product(Op.PLAIN, scaled, Op.ADJOINT, eigen.vectors());
    }

    /**
     * Returns L with L Lᴴ = P for a positive semidefinite P, read from its lower triangle. L has P's order of rows and
     * one column for each pivot above {@code leastPivot} and above rounding noise; no element of P − L Lᴴ is larger.
     */
    public QMatrix pivotedCholesky(QMatrix p, double leastPivot) {
        requireSquare(p);
        try (var workspace = Workspace.of(real.workers())) {
            return new PivotedCholesky(real, p, workspace).factor(leastPivot);
        }
    }

    /**
     * Returns A⁻¹ B.
     *
     * @throws ArithmeticException if A is singular
     */
    public QMatrix solve(QMatrix a, QMatrix b) {
        requireSquare(a);
        if (a.partCount() == 1) {
            return b.map(part -> real.solve(a.part(0), part));
        }
        int order = a.rows();
        try (var workspace = Workspace.of(real.workers())) {
            // Multiplication by A is a real linear map on the stacked parts.
            Matrix map = workspace.matrix(4 * order, 4 * order);
            Matrix stacked = workspace.matrix(4 * order, b.columns());
            for (int r = 0; r < 4; r++) {
                for (int q = 0; q < 4; q++) {
                    map.block((q ^ r) * order, r * order, order, order).addScaled(Units.sign(q, r), a.part(q));
                }
                if (r < b.partCount()) {
                    stacked.rowRange(r * order, order).assign(b.part(r));
                }
            }
            Matrix solution = real.solve(map, stacked);
            return QMatrix.build(4, q -> solution.rowRange(q * order, order).copy());
        }
    }

    /** Overwrites M with M + Mᴴ. */
    public static void addAdjoint(QMatrix m) {
        for (int q = 0; q < m.partCount(); q++) {
            addTranspose(Units.conjugation(q), m.part(q));
        }
    }

    private static void addTranspose(double sign, Matrix m) {
        for (int tile = 0; tile < m.columns(); tile += TILE) {
            for (int r = tile; r < m.rows(); r++) {
                for (int c = tile, end = Math.min(tile + TILE, r + 1); c < end; c++) {
                    double sum = m.get(r, c) + sign * m.get(c, r);
                    m.set(c, r, sign * sum);
                    m.set(r, c, sum);
                }
            }
        }
    }

    private static void requireSquare(QMatrix m) {
        if (m.rows() != m.columns()) {
            throw new IllegalArgumentException(m.part(0) + " is not square");
        }
    }
}
