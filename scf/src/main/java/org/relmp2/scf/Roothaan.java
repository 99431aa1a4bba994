package org.relmp2.scf;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.quaternion.QAlgebra;

/** Roothaan steps with DIIS: fill the lowest orbitals of an extrapolated Fock matrix, and build the next from them. */
final class Roothaan {
    /** How the steps ended. */
    sealed interface Outcome {
        /** Returns the last determinant, or after a failure the lowest. */
        Determinant best();
    }

    record Converged(ScfSolution solution, Determinant best) implements Outcome {}

    record Failed(Determinant best, String reason) implements Outcome {}

    /** A stationary point this far above an earlier step, in Eh, is an excited state. */
    private static final double EXCITED = 2e-3;

    private final FockOperator operator;
    private final Convergence convergence;
    private final ScfLog log;
    private final Context context;
    private final QAlgebra algebra;

    Roothaan(FockOperator operator, Convergence convergence, ScfLog log, Context context) {
        this.operator = operator;
        this.convergence = convergence;
        this.log = log;
        this.context = context;
        algebra = new QAlgebra(context.algebra());
    }

    /** Solves F[C] C = S C ε by iteration; theory.md, equation H1. */
    Outcome from(SpinBlocks fock) {
        CorrectionSchedule builds = new CorrectionSchedule(operator, convergence);
        Mixing mixing = new FockMixing(fock, operator, context);
        Determinant current =
                log.step(builds, operator.diagonalise(fock), Convergence.COARSE).determinant();
        DiisProgress progress = new DiisProgress(current);
        while (!progress.stalled()) {
            if (convergence.reachedBy(current)) {
                return judge(current, mixing.canonical(current), progress.lowest());
            }
            CorrectionSchedule.Step step = log.step(builds, mixing.next(current), convergence.accuracyAfter(current));
            current = step.determinant();
            if (step.superseded().isPresent()) {
                mixing.correct(step.superseded().get(), current);
            }
            progress.note(step);
            mixing = mixing.suiting(current);
        }
        return new Failed(progress.lowest(), "makes no progress");
    }

    /** The mixed orbitals are the result: they are one step better, at no cost. */
    private Outcome judge(Determinant last, ScfOrbitals next, Determinant lowest) {
        double turned =
                last.orbitals().virtual().zip(next.occupied(), algebra::inner).norm();
        if (turned > Math.min(0.5, 100 * convergence.gradient() * Math.sqrt(last.occupiedCount()))
                || !fillsLowest(last, next)) {
            return new Failed(lowest, "ends with an empty orbital below or close to a filled one");
        }
        if (last.energy() > lowest.energy() + EXCITED) {
            return new Failed(lowest, "ends in an excited state");
        }
        return new Converged(new ScfSolution(next, last.energy()), last);
    }

    /** Asks the determinant's own Fock matrix: DIIS cannot tell two stationary states apart, and may give the other's. */
    private boolean fillsLowest(Determinant last, ScfOrbitals next) {
        List<Eigensystem> own = IntStream.range(0, next.blockCount())
                .mapToObj(s ->
                        expectations(last.fock().get(s), next.levels().get(s).vectors()))
                .toList();
        return new ScfOrbitals(next.pairing(), own, next.filled()).smallestGap() > 0;
    }

    private Eigensystem expectations(QMatrix fock, QMatrix vectors) {
        QMatrix images = algebra.product(fock, vectors);
        double[] levels = new double[vectors.columns()];
        Arrays.setAll(levels, p -> vectors.columnRange(p, 1).dot(images.columnRange(p, 1)));
        return new Eigensystem(levels, vectors);
    }
}
