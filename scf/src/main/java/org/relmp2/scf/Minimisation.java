package org.relmp2.scf;

import java.util.List;
import org.relmp2.api.CalculationException;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.quaternion.QAlgebra;

/**
 * Quasi-Newton minimisation of the energy over rotations κ_ai between occupied and virtual orbitals. No step raises the
 * energy, so it converges where DIIS oscillates. The orbitals are carried along with each rotation, which lets gradients
 * of different steps be compared as they are (Van Voorhis and Head-Gordon, Mol. Phys. 100, 1713 (2002)).
 */
final class Minimisation {
    /** The longest step, as the norm of κ. */
    private static final double TRUST = 0.5;

    /** The least gap in Eh that the first guess of the Hessian assumes. */
    private static final double LEAST_GAP = 0.2;

    /** Levels that are closer than this, in Eh, count as degenerate. */
    private static final double DEGENERATE = 1e-6;

    private static final int MOST_ESCAPES = 4;

    private final FockOperator operator;
    private final Convergence convergence;
    private final Course course;
    private final Context context;
    private final QAlgebra algebra;

    Minimisation(FockOperator operator, Convergence convergence, Course course, Context context) {
        this.operator = operator;
        this.convergence = convergence;
        this.course = course;
        this.context = context;
        algebra = new QAlgebra(context.algebra());
    }

    /** Descends until the gradient vanishes and the lowest orbitals are the filled ones. */
    Solution from(Eigensystem start) {
        Eigensystem orbitals = start;
        for (int escape = 0; escape <= MOST_ESCAPES; escape++) {
            Determinant stationary = descend(evaluate(orbitals));
            Eigensystem canonical = canonical(stationary);
            int lumo = stationary.occupiedCount();
            if (lumo == canonical.size() || canonical.value(lumo - 1) < canonical.value(lumo) + DEGENERATE) {
                return new Solution(canonical, stationary.energy());
            }
            context.monitor().info("An empty orbital lies below a filled one; mixing the two and going on.");
            orbitals = mixFrontier(canonical, lumo);
        }
        throw new CalculationException("The SCF finds no closed-shell state that fills the lowest orbitals. The"
                + " molecule probably has an open shell; check the geometry and the charge.");
    }

    private Determinant descend(Determinant start) {
        InverseHessian hessian = new InverseHessian(History.length(start.coupling(), context));
        Determinant current = start;
        while (!convergence.reachedBy(current)) {
            Determinant from = current;
            QMatrix step = hessian.times(from.coupling(), gradient -> divideByGaps(gradient, from));
            scale(step, -Math.min(1, TRUST / step.norm()));
            current = evaluate(rotate(from.orbitals(), step));
            while (current.energy() > from.energy() + noise(from)) {
                scale(step, 0.3);
                current = evaluate(rotate(from.orbitals(), step));
            }
            QMatrix change = current.coupling().copy();
            change.addScaled(-1, from.coupling());
            hessian.learn(step, change);
        }
        return current;
    }

    private Determinant evaluate(Eigensystem orbitals) {
        return course.step(operator, orbitals, convergence.finestAccuracy());
    }

    /** The Hessian's leading term is ε_a − ε_i, in the orbitals that make F diagonal within each of the two spaces. */
    private QMatrix divideByGaps(QMatrix gradient, Determinant at) {
        Eigensystem filled = levelsWithin(at.occupied(), at);
        Eigensystem empty = levelsWithin(at.virtual(), at);
        QMatrix divided = algebra.product(
                        Op.ADJOINT, empty.vectors(), Op.PLAIN, algebra.product(gradient, filled.vectors()))
                .map(part -> Matrix.of(
                        empty.size(),
                        filled.size(),
                        (a, i) -> part.get(a, i) / Math.max(LEAST_GAP, empty.value(a) - filled.value(i))));
        return algebra.product(Op.PLAIN, algebra.product(empty.vectors(), divided), Op.ADJOINT, filled.vectors());
    }

    private Eigensystem canonical(Determinant at) {
        QMatrix vectors = at.orbitals().vectors().copy();
        double[] energies = new double[vectors.columns()];
        int first = 0;
        for (QMatrix space : List.of(at.occupied(), at.virtual())) {
            Eigensystem levels = levelsWithin(space, at);
            algebra.multiply(
                    1, Op.PLAIN, space, Op.PLAIN, levels.vectors(), 0, vectors.columnRange(first, levels.size()));
            System.arraycopy(levels.values(), 0, energies, first, levels.size());
            first += levels.size();
        }
        return new Eigensystem(energies, vectors);
    }

    private Eigensystem levelsWithin(QMatrix space, Determinant at) {
        return operator.diagonalise(algebra.congruence(space, at.fock()));
    }

    /** Turns the highest filled orbital half way into the lowest empty one. A full swap may be stationary too. */
    private Eigensystem mixFrontier(Eigensystem orbitals, int lumo) {
        QMatrix kappa = QMatrix.zeros(operator.partCount(), orbitals.size() - lumo, lumo);
        kappa.part(0).set(0, lumo - 1, 1);
        return rotate(orbitals, kappa);
    }

    /** Returns C_o' = (C_o + C_v κ)(1 + κᴴκ)^(−1/2) and C_v' = (C_v − C_o κᴴ)(1 + κκᴴ)^(−1/2). */
    private Eigensystem rotate(Eigensystem orbitals, QMatrix kappa) {
        QMatrix occupied = orbitals.vectors().columnRange(0, kappa.columns());
        QMatrix virtual = orbitals.vectors().columnRange(kappa.columns(), kappa.rows());
        QMatrix rotated = orbitals.vectors().copy();
        turn(occupied, 1, virtual, kappa, rotated.columnRange(0, kappa.columns()));
        turn(virtual, -1, occupied, kappa.adjoint(), rotated.columnRange(kappa.columns(), kappa.rows()));
        return new Eigensystem(orbitals.values(), rotated);
    }

    private void turn(QMatrix space, double sign, QMatrix other, QMatrix kappa, QMatrix out) {
        QMatrix mixed = space.copy();
        algebra.multiply(sign, Op.PLAIN, other, Op.PLAIN, kappa, 1, mixed);
        QMatrix normaliser = algebra.function(algebra.outer(kappa.adjoint()), x -> 1 / Math.sqrt(1 + x));
        algebra.multiply(1, Op.PLAIN, mixed, Op.PLAIN, normaliser, 0, out);
    }

    /** Returns the rise in energy that rounding and screening can feign. */
    private static double noise(Determinant determinant) {
        return 1e-12 * Math.abs(determinant.energy()) + 100 * determinant.accuracy();
    }

    private static void scale(QMatrix matrix, double factor) {
        matrix.parts().forEach(part -> part.scale(factor));
    }
}
