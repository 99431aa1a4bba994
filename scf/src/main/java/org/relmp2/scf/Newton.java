package org.relmp2.scf;

import java.util.Locale;
import org.relmp2.api.CalculationException;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.quaternion.QAlgebra;

/**
 * Minimises the energy over rotations between occupied and virtual orbitals, by Newton steps within a trust radius. The
 * orbitals are carried along with each rotation, so that the vectors x_ai of one step still serve the next.
 */
final class Newton {
    /** The equation of a step is solved to this share of the gradient. */
    private static final double RESIDUAL_SHARE = 0.1;

    /** The Hessian serves again after a step shorter than this that has cut the gradient to such a share. */
    private static final double SHORT_STEP = 0.02;

    private static final double GOOD_PROGRESS = 0.3;

    /** A builder with a model adds changes to its last result. Their error may be this share of the gradient. */
    private static final double SMOOTH_SHARE = 5e-3;

    /** The jump in energy that such a build may make, in Eh. */
    private static final double JUMP = 2e-6;

    private static final int MOST_ESCAPES = 4;

    /** Levels that are closer than this, in Eh, count as degenerate. */
    private static final double DEGENERATE = 1e-6;
    /** Without exact exchange an electron repels itself, so even at the minimum a hole may lie this far below it, in Eh. */
    private static final double SELF_REPULSION = 0.03;

    private final FockOperator operator;
    private final ValenceOrbitals valence;
    private final Convergence convergence;
    private final ScfLog log;
    private final Context context;
    private final OrbitalRotations rotations;

    Newton(FockOperator operator, ValenceOrbitals valence, Convergence convergence, ScfLog log, Context context) {
        this.operator = operator;
        this.valence = valence;
        this.convergence = convergence;
        this.log = log;
        this.context = context;
        rotations = new OrbitalRotations(context);
    }

    /** Descends until the gradient vanishes and the lowest orbitals are the filled ones. */
    ScfSolution from(ScfOrbitals start) {
        return from(log.step(operator, start, convergence.finestAccuracy()));
    }

    /** The same from a determinant that a full build has evaluated. */
    ScfSolution from(Determinant start) {
        Determinant first = start;
        for (int escape = 0; escape <= MOST_ESCAPES; escape++) {
            Determinant stationary = convergence.reachedBy(first) ? first : descend(first);
            ScfOrbitals canonical = rotations.canonical(stationary);
            double gap = canonical.smallestGap();
            if (gap > -DEGENERATE - SELF_REPULSION * (1 - operator.exactExchange())) {
                if (gap <= -DEGENERATE) {
                    context.monitor()
                            .warn(String.format(
                                    Locale.ROOT,
                                    "An empty orbital lies %.1e Eh below a filled one. That is usual for a"
                                            + " partly filled shell with little exact exchange; otherwise check the multiplicity, or use a hybrid.",
                                    -gap));
                }
                return new ScfSolution(canonical, stationary.energy());
            }
            context.monitor().info("An empty orbital lies below a filled one; mixing the two and going on.");
            first = log.step(operator, mixFrontier(canonical), convergence.finestAccuracy());
        }
        throw new CalculationException("The SCF finds no state of this multiplicity that fills the lowest orbitals."
                + " Check the geometry and the charge, or choose another --multiplicity.");
    }

    private Determinant descend(Determinant start) {
        ScfOrbitals frame = rotations.canonical(start);
        SpinBlocks coupling = rotations.transfer(start.coupling(), start.orbitals(), frame);
        SpinBlocks filled = frame.occupied().zip(start.fock(), new QAlgebra(context.algebra())::congruence);
        double noise = 1e-13 * Math.abs(start.energy())
                + 100 * convergence.finestAccuracy()
                + (operator.hasModel() ? JUMP : 0);
        TrustRegion region = new TrustRegion(
                new Determinant(frame, start.operator(), filled, coupling, start.energy(), start.accuracy()), noise);
        double goal = convergence.gradient() * Math.sqrt(start.occupiedCount()) / 2;
        LearnedPreconditioner preconditioner = new LearnedPreconditioner(
                HoleLevels.preconditioner(frame, operator, valence, context), coupling, context);
        HessianSubspace space = subspaceAt(region.current());
        int products = 0;
        while (true) {
            Determinant from = region.current();
            double gradient = from.coupling().norm();
            NewtonStep step = NewtonStep.solve(
                    space,
                    preconditioner,
                    from.coupling(),
                    region.radius(),
                    Math.max(goal, RESIDUAL_SHARE * gradient),
                    context);
            double allowed = operator.hasModel() ? SMOOTH_SHARE * from.gradientNorm() : 0;
            double accuracy = Math.clamp(allowed, convergence.finestAccuracy(), Convergence.COARSE);
            Determinant reached = log.step(operator, rotations.rotate(from.orbitals(), step.rotation()), accuracy);
            if (!region.accepts(step, reached) && operator.hasModel()) {
                // The energy to beat may owe something to the errors of long changes.
                region.restart(operator.evaluate(region.lowest().orbitals(), accuracy));
            }
            if (convergence.reachedBy(region.lowest())) {
                log.info("The Newton steps took " + (products + space.size()) + " products with the orbital Hessian.");
                return region.lowest();
            }
            if (step.rotation().norm() > SHORT_STEP
                    || region.current().coupling().norm() > GOOD_PROGRESS * gradient) {
                products += space.size();
                preconditioner.learn(space);
                space = subspaceAt(region.current());
            }
        }
    }

    /** An approximate Fock build would not do: the curvature of a soft mode is a thousandth of the terms that it is made of. */
    private HessianSubspace subspaceAt(Determinant at) {
        return new HessianSubspace(
                OrbitalHessian.at(at, operator.basis(), operator.response(at.orbitals(), false), context), context);
    }

    /** Turns the highest filled orbital half way into the lowest empty one. A full swap may be stationary too. */
    private ScfOrbitals mixFrontier(ScfOrbitals orbitals) {
        SpinBlocks kappa = orbitals.noRotation();
        for (int s = 0; s < kappa.count(); s++) {
            if (orbitals.gap(s) <= -DEGENERATE) {
                kappa.get(s).part(0).set(0, orbitals.filled().get(s) - 1, 1);
            }
        }
        return rotations.rotate(orbitals, kappa);
    }
}
