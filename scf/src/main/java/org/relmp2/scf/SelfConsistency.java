package org.relmp2.scf;

import org.relmp2.api.Context;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.QMatrix;

/** The way from a guess to the solution: a spin-free start if need be, then DIIS, then minimisation if that fails. */
final class SelfConsistency {
    private static final Convergence SPIN_FREE_START = new Convergence(1e-4);

    private final FockOperator operator;
    private final Course course;
    private final Context context;
    private final Convergence convergence;

    SelfConsistency(FockOperator operator, Course course, Context context) {
        this.operator = operator;
        this.course = course;
        this.context = context;
        convergence = new Convergence(context.get(HartreeFock.GRADIENT));
    }

    /** Converges from the density of a factor over the basis functions. */
    Solution from(QMatrix guess) {
        QMatrix fock = guess.partCount() < operator.partCount()
                ? spinFreeStart(guess)
                : operator.matrixOf(guess, Convergence.COARSE);
        if (context.get(HartreeFock.MINIMISE)) {
            return minimise(operator.diagonalise(fock));
        }
        return switch (new Roothaan(operator, convergence, course, context).from(fock)) {
            case Roothaan.Converged(Solution solution, var _) -> solution;
            case Roothaan.Failed(Determinant lowest, String reason) -> {
                context.monitor().info("DIIS " + reason + "; minimising the energy directly from its lowest step.");
                yield minimise(lowest.orbitals());
            }
        };
    }

    /** Real steps cost a sixth of quaternion ones. They need not converge: some shells close only with spin-orbit terms. */
    private QMatrix spinFreeStart(QMatrix guess) {
        context.monitor().info("The SCF starts without spin-orbit coupling.");
        FockOperator spinFree = operator.spinFree();
        Determinant reached = new Roothaan(spinFree, SPIN_FREE_START, course, context)
                .from(spinFree.matrixOf(guess, Convergence.COARSE))
                .best();
        context.monitor().info("Spin-orbit coupling is on from here.");
        return operator.withSpinOrbit(reached.fock());
    }

    private Solution minimise(Eigensystem start) {
        return new Minimisation(operator, convergence, course, context).from(start);
    }
}
