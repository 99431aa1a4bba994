package org.relmp2.scf;

import org.relmp2.api.Context;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.quaternion.Diis;
import org.relmp2.quaternion.QAlgebra;

/**
 * Mixes the occupied orbitals C + C_v κ to which the steps so far would each lead, with C_v F_vo as their errors (after Hu,
 * Lin and Yang, J. Chem. Theory Comput. 13, 5458, 2017). To first order that is the mixing of their Fock matrices, and it
 * neither holds nor diagonalises a square matrix. Its last step does, and so checks the order of the levels.
 */
final class OrbitalMixing implements Mixing {
    /** The gradient, the gap in Eh and the real elements of the orbitals from which on a closed shell suits it. */
    private static final double SETTLED = 2e-2;

    private static final double WIDE_GAP = 0.2;
    private static final int LEAST_ELEMENTS = 1_000_000;

    private final FockOperator operator;
    private final OrbitalRotations rotations;
    private final QAlgebra algebra;
    private final Context context;
    private final Diis diis;

    /** Goes on from a history of Fock matrices, which it expresses in the orbitals of a later step. */
    OrbitalMixing(Diis fockMatrices, ScfOrbitals orbitals, FockOperator operator, Context context) {
        this.operator = operator;
        this.context = context;
        rotations = new OrbitalRotations(context);
        algebra = new QAlgebra(context.algebra());
        SpinBlocks occupied = orbitals.occupied();
        QMatrix filled = occupied.get(0);
        diis = fockMatrices.mapped(
                StepMemory.length(context.get(HartreeFock.DIIS_SIZE), occupied, context),
                fock -> {
                    SpinBlocks coupling =
                            orbitals.virtual().zip(SpinBlocks.of(algebra.product(fock, filled)), algebra::inner);
                    return occupied.plus(1, inFixedBasis(orbitals.weighted(coupling, gap -> -1 / gap), orbitals))
                            .get(0);
                },
                error -> algebra.product(error, filled));
    }

    static boolean suits(Determinant determinant) {
        ScfOrbitals orbitals = determinant.orbitals();
        return orbitals.pairing() == Pairing.PAIRED
                && orbitals.occupied().elements() + orbitals.virtual().elements() >= LEAST_ELEMENTS
                && determinant.gradientNorm() < SETTLED
                && orbitals.smallestGap() > WIDE_GAP;
    }

    @Override
    public ScfOrbitals next(Determinant latest) {
        try (var _ = context.monitor().phase("diagonalisation", 0)) {
            return rotations.rotate(latest.orbitals(), mixedRotation(latest));
        }
    }

    /** The Fock matrix gets the coupling that leads to the mixed orbitals. */
    @Override
    public ScfOrbitals canonical(Determinant last) {
        SpinBlocks lacking = rotations.residual(last, last.coupling(), mixedRotation(last));
        return operator.diagonalise(FockMixing.withCoupling(last, lacking.times(-1), algebra));
    }

    @Override
    public void correct(Determinant estimate, Determinant full) {
        Determinant change = full.withCoupling(full.coupling().plus(-1, estimate.coupling()));
        diis.shift(
                step(change).get(0),
                inFixedBasis(change.gradient(), full.orbitals()).get(0));
    }

    /** Orbitals that are no longer settled start a new history. */
    @Override
    public Mixing suiting(Determinant latest) {
        return suits(latest) ? this : new FockMixing(latest.fock(), operator, context);
    }

    private SpinBlocks mixedRotation(Determinant latest) {
        ScfOrbitals orbitals = latest.orbitals();
        QMatrix mixed = diis.extrapolate(
                orbitals.occupied().plus(1, step(latest)).get(0),
                inFixedBasis(latest.gradient(), orbitals).get(0));
        return orbitals.virtual().zip(SpinBlocks.of(mixed), algebra::inner);
    }

    /** Returns C_v κ for the Roothaan step of a determinant. */
    private SpinBlocks step(Determinant from) {
        SpinBlocks coupling = FockMixing.lengthening(from, operator.attraction(), algebra)
                .map(from.coupling()::sum)
                .orElse(from.coupling());
        return inFixedBasis(rotations.roothaanStep(from, coupling), from.orbitals());
    }

    private SpinBlocks inFixedBasis(SpinBlocks rotation, ScfOrbitals orbitals) {
        return orbitals.virtual().zip(rotation, algebra::product);
    }
}
