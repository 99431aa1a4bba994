package org.relmp2.scf;

import java.util.Optional;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.quaternion.Diis;
import org.relmp2.quaternion.QAlgebra;

/** Mixes the Fock matrices of the steps so far, and fills the lowest orbitals of the result. */
final class FockMixing implements Mixing {
    /** The typical attraction of a valence electron and its hole, in Eh. It changes the steps, and not their end. */
    static final double ATTRACTION = 0.25;

    private final FockOperator operator;
    private final Context context;
    private final Diis diis;
    private final QAlgebra algebra;

    FockMixing(SpinBlocks like, FockOperator operator, Context context) {
        this.operator = operator;
        this.context = context;
        diis = new Diis(StepMemory.length(context.get(HartreeFock.DIIS_SIZE), like, context), context.algebra());
        algebra = new QAlgebra(context.algebra());
    }

    /** Returns a positive estimate of the curvature of a rotation across a gap. */
    static double curvature(double gap, double attraction) {
        return Math.max(gap - attraction, ATTRACTION / 2);
    }

    /**
     * A Roothaan step takes the Hessian to be the gap Δ. The spin parts of a Kramers pair have no Coulomb response, so
     * theirs is Δ less the attraction A of electron and hole, and the step falls short. Raising their F_ai by A / (Δ − A)
     * makes up for it. Returns that addition, if the orbitals are Kramers pairs.
     */
    static Optional<SpinBlocks> lengthening(Determinant determinant, double attraction, QAlgebra algebra) {
        ScfOrbitals orbitals = determinant.orbitals();
        if (determinant.coupling().partCount() < 4) {
            return Optional.empty();
        }
        QMatrix filled = orbitals.occupied().get(0);
        QMatrix empty = orbitals.virtual().get(0);
        SpinBlocks raised = orbitals.weighted(determinant.coupling(), gap -> attraction / curvature(gap, attraction));
        QMatrix charge = QMatrix.zeros(1, filled.rows(), filled.rows());
        algebra.multiply(1, Op.PLAIN, algebra.product(empty, raised.get(0)), Op.ADJOINT, filled, 0, charge);
        QAlgebra.addAdjoint(charge);
        return Optional.of(raised.plus(-1, SpinBlocks.of(algebra.inner(empty, algebra.product(charge, filled)))));
    }

    /** Returns the Fock matrix of a determinant with an addition to its F_ai. */
    static SpinBlocks withCoupling(Determinant determinant, SpinBlocks addition, QAlgebra algebra) {
        SpinBlocks fock = determinant.fock();
        SpinBlocks sum = inFixedBasis(addition, determinant.orbitals(), algebra);
        sum.blocks().forEach(QAlgebra::addAdjoint);
        sum.addScaled(1, fock);
        return sum;
    }

    @Override
    public ScfOrbitals next(Determinant latest) {
        return operator.diagonalise(latest.fock()
                .split(diis.extrapolate(
                        lengthened(latest).joined(), error(latest).joined())));
    }

    @Override
    public ScfOrbitals canonical(Determinant last) {
        return next(last);
    }

    @Override
    public void correct(Determinant estimate, Determinant full) {
        diis.shift(
                lengthened(full).plus(-1, lengthened(estimate)).joined(),
                error(full).plus(-1, error(estimate)).joined());
    }

    @Override
    public Mixing suiting(Determinant latest) {
        return OrbitalMixing.suits(latest) ? ofOrbitals(latest.orbitals()) : this;
    }

    /** Returns a mixing of orbitals that goes on from this history. */
    Mixing ofOrbitals(ScfOrbitals latest) {
        return new OrbitalMixing(diis, latest, operator, context);
    }

    private SpinBlocks error(Determinant determinant) {
        return inFixedBasis(determinant.gradient(), determinant.orbitals(), algebra);
    }

    private SpinBlocks lengthened(Determinant determinant) {
        return lengthening(determinant, operator.attraction(), algebra)
                .map(addition -> withCoupling(determinant, addition, algebra))
                .orElseGet(determinant::fock);
    }

    /** Returns C_v x C_oᴴ, in which blocks x_ai of different steps can be added. */
    private static SpinBlocks inFixedBasis(SpinBlocks rotation, ScfOrbitals orbitals, QAlgebra algebra) {
        return orbitals.virtual()
                .zip(rotation, algebra::product)
                .zip(orbitals.occupied(), (half, o) -> algebra.product(Op.PLAIN, half, Op.ADJOINT, o));
    }
}
