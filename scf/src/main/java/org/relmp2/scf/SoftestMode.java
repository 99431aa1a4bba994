package org.relmp2.scf;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.api.spi.EnergyTerm;
import org.relmp2.quaternion.QAlgebra;

/** Looks for the rotation along which the energy of a solution curves least, with no more work than its sign takes. */
final class SoftestMode {
    /** A mode that parts the spins of a closed shell, with the share of its electrons that come from metals. */
    record Parting(Davidson.Mode mode, double onMetals) {}

    /** A rough curvature above this, in Eh, is positive beyond doubt. */
    private static final double STIFF = 0.04;

    /** The residuals of a rough mode, of one from a screened Fock build, and of a fine one, in Eh. */
    private static final double ROUGH = 1e-2;

    private static final double SCREENED = 1e-3;
    private static final double FINE = 3e-4;
    private static final int SEVERAL = 3;
    private static final long SEED = 1;

    private final FockOperator operator;
    private final ValenceOrbitals valence;
    private final Context context;
    private final QAlgebra algebra;

    SoftestMode(FockOperator operator, ValenceOrbitals valence, Context context) {
        this.operator = operator;
        this.valence = valence;
        this.context = context;
        algebra = new QAlgebra(context.algebra());
    }

    /** Returns the softest mode within the kind of determinant, with a curvature of the right sign. */
    Davidson.Mode of(ScfOrbitals orbitals, StabilityEffort effort) {
        try (var _ = context.monitor().phase("stability", 0)) {
            UnaryOperator<SpinBlocks> inverse = orbitals.pairing() == Pairing.PAIRED
                    ? x -> operator.divideByGaps(x, orbitals)
                    : HoleLevels.preconditioner(orbitals, operator, valence, context);
            List<SpinBlocks> starts =
                    randomRotations(orbitals, inverse, effort == StabilityEffort.EXHAUSTIVE ? SEVERAL : 1);
            if (effort == StabilityEffort.SCREEN || (effort == StabilityEffort.FULL && operator.canEstimate())) {
                ScfOrbitals space = effort == StabilityEffort.SCREEN ? valence.suspects(orbitals) : orbitals;
                OrbitalRotations rotations = new OrbitalRotations(context);
                UnaryOperator<SpinBlocks> up = x -> rotations.transfer(x, space, orbitals);
                UnaryOperator<SpinBlocks> down = x -> rotations.transfer(x, orbitals, space);
                Davidson.Mode rough = search(
                        space,
                        operator.response(orbitals, true),
                        x -> down.apply(inverse.apply(up.apply(x))),
                        starts.stream().map(down).toList(),
                        ROUGH);
                if (isStiff(rough)) {
                    return rough;
                }
                starts = List.of(up.apply(rough.rotation()));
            }
            return search(
                    orbitals,
                    operator.response(orbitals, false),
                    inverse,
                    starts,
                    operator.hasModel() ? SCREENED : FINE);
        }
    }

    /** Returns the softest mode that parts the spins of a closed shell, good to some thousandths of Eh. */
    Parting parting(ScfOrbitals paired, StabilityEffort effort) {
        try (var _ = context.monitor().phase("stability", 0)) {
            ScfOrbitals unrestricted = paired.unrestricted();
            boolean real = paired.occupied().partCount() == 1;
            // Without spin-orbit coupling, each mode that keeps the pairs has one as soft that parts them. A screen
            // relies on that.
            ScfOrbitals space =
                    effort == StabilityEffort.SCREEN ? valence.suspects(paired) : real ? paired : unrestricted;
            EnergyTerm.Response response;
            if (real) {
                response = OppositeSpins.ofOrbitals(operator.spinResponse(unrestricted), algebra);
            } else if (effort == StabilityEffort.SCREEN) {
                response = OppositeSpins.ofPairs(
                        operator.spinResponse(unrestricted),
                        valence.localising(space.occupied().get(0)),
                        algebra);
            } else {
                response = operator.response(unrestricted, true);
            }
            UnaryOperator<SpinBlocks> inverse = x -> operator.divideByGaps(x, space);
            Davidson.Mode mode = search(space, response, inverse, randomRotations(space, inverse, 1), ROUGH);
            return new Parting(mode, valence.shareOfMetals(mode.rotation(), space));
        }
    }

    static boolean isStiff(Davidson.Mode mode) {
        return mode.settled() && mode.curvature() > STIFF;
    }

    private Davidson.Mode search(
            ScfOrbitals orbitals,
            EnergyTerm.Response response,
            UnaryOperator<SpinBlocks> inverse,
            List<SpinBlocks> starts,
            double residual) {
        OrbitalHessian hessian = new OrbitalHessian(orbitals.overFunctions(operator.basis()), response, context);
        return Davidson.lowest(hessian, inverse, starts, residual, context);
    }

    /**
     * Returns rotations with a share of every symmetry, in which the soft ones prevail. They are drawn over the basis
     * functions, as rounding decides the signs of orbitals and the mixing of degenerate ones.
     */
    private List<SpinBlocks> randomRotations(ScfOrbitals orbitals, UnaryOperator<SpinBlocks> inverse, int count) {
        Random random = new Random(SEED);
        SpinBlocks virtual = orbitals.virtual().map(valence::overlaps);
        SpinBlocks occupied = orbitals.occupied().map(valence::overlaps);
        return Stream.generate(() -> occupied.map(c -> algebra.product(
                        c.map(_ -> Matrix.of(c.rows(), c.rows(), (_, _) -> random.nextDouble() - 0.5)), c)))
                .limit(count)
                .map(noise -> inverse.apply(inverse.apply(virtual.zip(noise, algebra::inner))))
                .toList();
    }
}
