package org.relmp2.scf;

import org.relmp2.api.CalculationException;
import org.relmp2.api.Context;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.FockBuilder;
import org.relmp2.quaternion.QAlgebra;

/** F = h + 2 J[D0] − K[D] and E = Re tr D (h + F) + E_nuc, for D = C Cᴴ. */
final class FockOperator {
    private final MolecularSystem system;
    private final QMatrix core;
    private final QMatrix projectedCore;
    private final OrthonormalBasis basis;
    private final FockBuilder builder;
    private final Context context;
    private final QAlgebra algebra;

    FockOperator(MolecularSystem system, QMatrix core, OrthonormalBasis basis, FockBuilder builder, Context context) {
        this.system = system;
        this.core = core;
        this.basis = basis;
        this.builder = builder;
        this.context = context;
        algebra = new QAlgebra(context.algebra());
        projectedCore = basis.project(core);
    }

    int partCount() {
        return core.partCount();
    }

    /** Returns this operator without spin-orbit coupling. */
    FockOperator spinFree() {
        return new FockOperator(system, core.withParts(1), basis, builder, context);
    }

    /** Returns this operator's Fock matrix for the density of a spin-free one. It needs no build. */
    QMatrix withSpinOrbit(QMatrix spinFreeFock) {
        return QMatrix.build(partCount(), q -> q == 0 ? spinFreeFock.part(0) : projectedCore.part(q));
    }

    /** Returns the Fock matrix of any density, given by a factor over the basis functions. */
    QMatrix matrixOf(QMatrix factor, double accuracy) {
        return fock(potential(factor, accuracy));
    }

    /** Builds the Fock matrix of the first orbitals, and from it their energy and gradient. */
    Determinant evaluate(Eigensystem orbitals, double accuracy) {
        int count = system.electrons() / 2;
        QMatrix occupied = orbitals.vectors().columnRange(0, count);
        QMatrix virtual = orbitals.vectors().columnRange(count, orbitals.size() - count);
        QMatrix coefficients = basis.expand(occupied);
        QMatrix potential = potential(coefficients, accuracy);
        QMatrix density = algebra.outer(coefficients);
        double energy = 2 * density.dot(core) + density.dot(potential) + system.nuclearRepulsion();
        if (!Double.isFinite(energy)) {
            throw new CalculationException("The SCF energy is not finite. Check the geometry and the basis.");
        }
        QMatrix fock = fock(potential);
        QMatrix coupling = algebra.product(Op.ADJOINT, virtual, Op.PLAIN, algebra.product(fock, occupied));
        return new Determinant(orbitals, fock, coupling, energy, accuracy);
    }

    Eigensystem diagonalise(QMatrix fock) {
        try (var _ = context.monitor().phase("diagonalisation", 0)) {
            return algebra.eigen(fock);
        }
    }

    private QMatrix potential(QMatrix factor, double accuracy) {
        try (var _ = context.monitor().phase("fock", 0)) {
            return factor.columns() == 0
                    ? QMatrix.zeros(1, factor.rows(), factor.rows())
                    : builder.potential(factor, accuracy);
        }
    }

    /** The core is projected only once, so that its rounding errors are the same in every step. */
    private QMatrix fock(QMatrix potential) {
        QMatrix fock = projectedCore.copy();
        fock.addScaled(1, basis.project(potential.withParts(Math.min(partCount(), potential.partCount()))));
        return fock;
    }
}
