package org.relmp2.orbitals.local;

import java.util.ArrayList;
import java.util.List;
import org.relmp2.api.CalculationException;
import org.relmp2.api.Context;
import org.relmp2.api.Service;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.Decomposition;
import org.relmp2.api.spi.OrbitalSpace;
import org.relmp2.api.spi.PseudoDensity;
import org.relmp2.quaternion.QAlgebra;

/**
 * Local, orthonormal and nearly real orbitals that span the same space as some canonical ones.
 *
 * @param orbitals their coefficients
 * @param fock the Fock matrix among them
 */
public record LocalSpace(QMatrix orbitals, QMatrix fock) {
    /** The least pivot of a projector is about 1 / N, far above this. */
    private static final double LEAST_PIVOT = 1e-8;

    /** Levels below this, in Eh, are not mixed with those beyond a gap: that would only enlarge the Fock couplings. */
    private static final double SEMICORE = -1.5;

    /** Levels that differ by a factor of two keep a third of their mixing, and by a factor of four a hundredth. */
    private static final double LIKENESS_POWER = 10;

    private static final double LEAST_GAP = 0.5;
    private static final double LEAST_RELATIVE_GAP = 0.2;

    /** Localises occupied orbitals with the chosen {@link Decomposition}, one energy window at a time. */
    public static LocalSpace occupied(Eigensystem canonical, Basis basis, Matrix overlap, Context context) {
        Algebra real = context.algebra();
        var algebra = new QAlgebra(real);
        LowdinBasis lowdin = LowdinBasis.of(basis, overlap, context);
        QMatrix x = lowdin.fromFunctions(canonical.vectors());
        Matrix span = NearlyReal.realSpan(x, real);
        Eigensystem levels = real.eigen(
                fock(canonical, NearlyReal.rotation(x, span, algebra), algebra).part(0));
        Matrix targets = real.product(span, levels.vectors().part(0));
        for (Matrix window : windows(targets, levels)) {
            var space = new OrbitalSpace(
                    OrbitalSpace.Kind.OCCUPIED, lowdin.toFunctions(QMatrix.of(window)), basis, overlap);
            window.assign(lowdin.fromFunctions(localised(space, context)).part(0));
        }
        return of(canonical, NearlyReal.rotation(x, targets, algebra), algebra);
    }

    /**
     * Returns projected atomic orbitals without their redundancy: each atom's natural orbitals are projected into the
     * virtual space and orthonormalised, the one with the largest remainder first. That is the projector's Cholesky
     * factor, and a domain of them needs no further orthogonalisation.
     */
    public static LocalSpace projected(Eigensystem canonical, LowdinBasis lowdin, Context context) {
        var algebra = new QAlgebra(context.algebra());
        QMatrix x = lowdin.fromFunctions(canonical.vectors());
        QMatrix span = QMatrix.of(NearlyReal.realSpan(x, context.algebra()));
        var pivots = new PivotBasis(PivotBasis.Kind.NATURAL, span, lowdin.atoms(), context.algebra());
        Matrix targets = pivots.toFunctions(
                        algebra.pivotedCholesky(algebra.outer(pivots.fromFunctions(span)), LEAST_PIVOT))
                .part(0);
        QMatrix rotation = x.partCount() == 1
                ? NearlyReal.rotation(x, targets, algebra)
                : amongLikeLevels(canonical, x, targets, algebra);
        return of(canonical, rotation, algebra);
    }

    /**
     * Returns a rotation towards real targets that hardly mixes spinors of very different energy. The closest one would
     * join valence virtuals to tight ones by large imaginary Fock elements, and so need the tight ones in every pair.
     */
    private static QMatrix amongLikeLevels(Eigensystem canonical, QMatrix x, Matrix targets, QAlgebra algebra) {
        QMatrix closest = NearlyReal.rotation(x, targets, algebra);
        Eigensystem levels = algebra.eigen(fock(canonical, closest, algebra).withParts(1));
        double origin = canonical.value(0) - 1;
        Matrix likeness = Matrix.of(levels.size(), levels.size(), (r, c) -> {
            double a = canonical.value(r) - origin;
            double b = levels.value(c) - origin;
            return Math.pow(4 * a * b / ((a + b) * (a + b)), LIKENESS_POWER);
        });
        QMatrix damped = algebra.product(closest, levels.vectors())
                .map(m -> Matrix.of(m.rows(), m.columns(), (r, c) -> likeness.get(r, c) * m.get(r, c)));
        return algebra.product(Op.PLAIN, PolarFactor.ofNearlyUnitary(damped, algebra), Op.ADJOINT, levels.vectors());
    }

    /** Returns the same orbitals in another order. */
    public LocalSpace inOrder(int[] order) {
        return new LocalSpace(
                orbitals.map(part -> part.selectColumns(order)),
                fock.map(part -> part.selectColumns(order).selectRows(order)));
    }

    private static LocalSpace of(Eigensystem canonical, QMatrix rotation, QAlgebra algebra) {
        return new LocalSpace(algebra.product(canonical.vectors(), rotation), fock(canonical, rotation, algebra));
    }

    /** Uᴴ ε U. */
    private static QMatrix fock(Eigensystem canonical, QMatrix u, QAlgebra algebra) {
        QMatrix scaled = u.map(m -> Matrix.of(m.rows(), m.columns(), (r, c) -> canonical.value(r) * m.get(r, c)));
        return algebra.inner(u, scaled);
    }

    private static QMatrix localised(OrbitalSpace space, Context context) {
        Decomposition decomposition = context.provider(Service.DECOMPOSITION);
        var density = new PseudoDensity(new QAlgebra(context.algebra()).outer(space.orbitals()), space.orbitals());
        QMatrix factor = decomposition.prepare(space, context).factor(density);
        if (factor.columns() != space.orbitals().columns()) {
            throw new CalculationException("The decomposition '" + decomposition.name() + "' gave " + factor.columns()
                    + " local orbitals for " + space.orbitals().columns() + " occupied ones. Choose another.");
        }
        return factor;
    }

    private static List<Matrix> windows(Matrix orbitals, Eigensystem levels) {
        List<Matrix> windows = new ArrayList<>();
        int first = 0;
        for (int end = 1; end <= levels.size(); end++) {
            double top = levels.value(end - 1);
            if (end == levels.size()
                    || (top < SEMICORE && levels.value(end) - top > Math.max(LEAST_GAP, -LEAST_RELATIVE_GAP * top))) {
                windows.add(orbitals.columnRange(first, end - first));
                first = end;
            }
        }
        return windows;
    }
}
