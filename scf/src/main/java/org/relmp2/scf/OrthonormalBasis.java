package org.relmp2.scf;

import java.util.Arrays;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Side;
import org.relmp2.api.options.Pinned;
import org.relmp2.quaternion.QAlgebra;

/** Real combinations X of the basis functions with Xᵀ S X = 1, free of linear dependence. The SCF works in them. */
final class OrthonormalBasis {
    /** The factor by which the eigenvalues of a pinned choice may pass the threshold. */
    private static final double LEEWAY = 100;

    /** The functions from which on an eigenproblem is worth avoiding. */
    private static final int LARGE = 1000;

    /** A function with a larger one-electron energy, in Eh, is steep. */
    private static final double STEEP = 1e3;

    private final QMatrix x;
    private final QAlgebra algebra;

    private OrthonormalBasis(QMatrix x, QAlgebra algebra) {
        this.x = x;
        this.algebra = algebra;
    }

    /**
     * Orthonormalises canonically: X = U s^(−1/2), over the eigenvalues s of the overlap that are large enough. If all are, a
     * large basis takes X = L⁻ᵀ from the Cholesky factor.
     */
    static OrthonormalBasis of(Matrix overlap, Context context) {
        if (overlap.rows() >= LARGE && isIndependent(overlap, context)) {
            Matrix factor = overlap.copy();
            context.algebra().cholesky(factor);
            Matrix x = Matrix.identity(overlap.rows());
            context.algebra().solveTriangular(Side.LEFT, Op.ADJOINT, factor, x);
            return new OrthonormalBasis(QMatrix.of(x), new QAlgebra(context.algebra()));
        }
        Eigensystem all = context.algebra().eigen(overlap);
        int dropped = dropped(all.values(), context);
        Eigensystem kept = all.range(dropped, all.size() - dropped);
        Matrix u = kept.vectors().part(0);
        Matrix x = Matrix.of(u.rows(), u.columns(), (r, c) -> u.get(r, c) / Math.sqrt(kept.value(c)));
        return new OrthonormalBasis(QMatrix.of(x), new QAlgebra(context.algebra()));
    }

    private static boolean isIndependent(Matrix overlap, Context context) {
        Matrix lowered = overlap.copy();
        double least = context.get(HartreeFock.LINEAR_DEPENDENCE);
        IntStream.range(0, overlap.rows()).forEach(mu -> lowered.add(mu, mu, -least));
        return context.get(Pinned.DROPPED_FUNCTIONS).orElse(0) == 0
                && context.algebra().cholesky(lowered);
    }

    /** A study keeps the number of its first geometry, while that stays near the threshold. */
    private static int dropped(double[] eigenvalues, Context context) {
        double least = context.get(HartreeFock.LINEAR_DEPENDENCE);
        DoubleToIntFunction below =
                limit -> (int) Arrays.stream(eigenvalues).filter(s -> s < limit).count();
        int wanted = context.get(Pinned.DROPPED_FUNCTIONS).orElse(below.applyAsInt(least));
        int dropped = Math.clamp(wanted, below.applyAsInt(least / LEEWAY), below.applyAsInt(least * LEEWAY));
        if (dropped != wanted) {
            context.monitor()
                    .warn("Linear dependence drops " + dropped + " functions here, and " + wanted
                            + " at the first geometry, so the energy may have a step. Use a less diffuse basis.");
        }
        return dropped;
    }

    /**
     * Turns this basis into the eigenvectors of the core Hamiltonian. That confines the huge elements of steep functions, and
     * so their rounding errors, to a few rows and columns. A large basis without such functions is spared the eigenproblem.
     */
    OrthonormalBasis confiningSteepFunctions(Matrix operator) {
        if (size() >= LARGE && IntStream.range(0, size()).allMatch(mu -> Math.abs(operator.get(mu, mu)) < STEEP)) {
            return this;
        }
        return new OrthonormalBasis(
                expand(algebra.eigen(project(QMatrix.of(operator))).vectors()), algebra);
    }

    int size() {
        return x.columns();
    }

    /** Returns Xᵀ M X for an operator over the basis functions, or over their spin functions. */
    QMatrix project(QMatrix operator) {
        return congruence(x.part(0), operator, algebra);
    }

    /** Returns Xᵀ S C for orbitals over the basis functions. */
    QMatrix projectOrbitals(QMatrix orbitals, Matrix overlap) {
        return overlapsOf(algebra.product(QMatrix.of(overlap), orbitals));
    }

    /** Returns Xᵀ Y, for the overlaps Y of something with the basis functions. */
    QMatrix overlapsOf(QMatrix withFunctions) {
        return timesEachSpin(Op.ADJOINT, x.part(0), withFunctions, algebra);
    }

    /** Returns orbitals as coefficients of the basis functions. */
    QMatrix expand(QMatrix orbitals) {
        return timesEachSpin(Op.PLAIN, x.part(0), orbitals, algebra);
    }

    Eigensystem expand(Eigensystem orbitals) {
        return new Eigensystem(orbitals.values(), expand(orbitals.vectors()));
    }

    /** Returns Xᵀ M X, with X acting on each spin if M is over spin functions. */
    static QMatrix congruence(Matrix x, QMatrix operator, QAlgebra algebra) {
        if (operator.rows() == x.rows()) {
            return operator.map(
                    part -> algebra.congruence(QMatrix.of(x), QMatrix.of(part)).part(0));
        }
        return timesEachSpin(
                        Op.ADJOINT,
                        x,
                        timesEachSpin(Op.ADJOINT, x, operator, algebra).adjoint(),
                        algebra)
                .adjoint();
    }

    /** Returns op(X) C, for each spin if C has twice the rows. */
    static QMatrix timesEachSpin(Op op, Matrix x, QMatrix c, QAlgebra algebra) {
        int rows = op.rows(x);
        int inner = op.columns(x);
        int spins = c.rows() == inner ? 1 : 2;
        QMatrix product = QMatrix.zeros(c.partCount(), spins * rows, c.columns());
        for (int s = 0; s < spins; s++) {
            QMatrix target = product.block(s * rows, 0, rows, c.columns());
            algebra.multiply(1, op, QMatrix.of(x), Op.PLAIN, c.block(s * inner, 0, inner, c.columns()), 0, target);
        }
        return product;
    }
}
