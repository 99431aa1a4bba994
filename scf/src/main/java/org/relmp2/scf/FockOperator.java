package org.relmp2.scf;

import java.util.function.Function;
import org.relmp2.api.CalculationException;
import org.relmp2.api.Context;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.quaternion.QAlgebra;

/** F = h + 2 J[D0] − K[D] and E = Re tr D (h + F) + E_nuc, for D = C Cᴴ. */
final class FockOperator {
    private final MolecularSystem system;
    private final QMatrix core;
    private final QMatrix projectedCore;
    private final OrthonormalBasis basis;
    private final TwoElectronPart twoElectron;
    private final Context context;
    private final QAlgebra algebra;

    FockOperator(
            MolecularSystem system,
            QMatrix core,
            OrthonormalBasis basis,
            TwoElectronPart twoElectron,
            Context context) {
        this.system = system;
        this.core = core;
        this.basis = basis;
        this.twoElectron = twoElectron;
        this.context = context;
        algebra = new QAlgebra(context.algebra());
        projectedCore = basis.project(core);
    }

    int partCount() {
        return core.partCount();
    }

    /** Returns this operator without spin-orbit coupling. */
    FockOperator spinFree() {
        return new FockOperator(system, core.withParts(1), basis, twoElectron, context);
    }

    /** Returns this operator's Fock matrix for the density of a spin-free one. It needs no build. */
    QMatrix withSpinOrbit(QMatrix spinFreeFock) {
        return QMatrix.build(partCount(), q -> q == 0 ? spinFreeFock.part(0) : projectedCore.part(q));
    }

    /** Tells whether it can {@link #estimate}. */
    boolean hasModel() {
        return twoElectron.hasModel();
    }

    /** Returns the Fock matrix of any density, given by a factor over the basis functions. Estimates start from it. */
    QMatrix matrixOf(QMatrix factor, double accuracy) {
        if (hasModel()) {
            twoElectron.estimate(factor, accuracy);
            return fock(twoElectron.correct(factor, accuracy).matrix());
        }
        return fock(twoElectron.full(factor, accuracy).matrix());
    }

    /** Builds the Fock matrix of the first orbitals, and from it their energy and gradient. */
    Determinant evaluate(Eigensystem orbitals, double accuracy) {
        return determinant(orbitals, accuracy, c -> twoElectron.full(c, accuracy));
    }

    /** Evaluates orbitals with the model, as it was last corrected. */
    Determinant estimate(Eigensystem orbitals, double accuracy) {
        return determinant(orbitals, accuracy, c -> twoElectron.estimate(c, accuracy));
    }

    /** Evaluates the orbitals of the last estimate in full, and corrects the model there. */
    Determinant correct(Eigensystem orbitals, double accuracy) {
        return determinant(orbitals, accuracy, c -> twoElectron.correct(c, accuracy));
    }

    Eigensystem diagonalise(QMatrix fock) {
        try (var _ = context.monitor().phase("diagonalisation", 0)) {
            return algebra.eigen(fock);
        }
    }

    private Determinant determinant(
            Eigensystem orbitals, double accuracy, Function<QMatrix, TwoElectronPart.Potential> build) {
        int count = system.electrons() / 2;
        QMatrix occupied = orbitals.vectors().columnRange(0, count);
        QMatrix virtual = orbitals.vectors().columnRange(count, orbitals.size() - count);
        QMatrix coefficients = basis.expand(occupied);
        TwoElectronPart.Potential built = build.apply(coefficients);
        QMatrix potential = built.matrix();
        QMatrix density = algebra.outer(coefficients);
        double energy =
                2 * density.dot(core) + density.dot(potential) + built.missingEnergy() + system.nuclearRepulsion();
        if (!Double.isFinite(energy)) {
            throw new CalculationException("The SCF energy is not finite. Check the geometry and the basis.");
        }
        QMatrix fock = fock(potential);
        QMatrix coupling = algebra.product(Op.ADJOINT, virtual, Op.PLAIN, algebra.product(fock, occupied));
        return new Determinant(orbitals, fock, coupling, energy, accuracy);
    }

    /** The core is projected only once, so that its rounding errors are the same in every step. */
    private QMatrix fock(QMatrix potential) {
        QMatrix fock = projectedCore.copy();
        fock.addScaled(1, basis.project(potential.withParts(Math.min(partCount(), potential.partCount()))));
        return fock;
    }
}
