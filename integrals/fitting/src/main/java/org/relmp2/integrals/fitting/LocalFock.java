package org.relmp2.integrals.fitting;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.CoulombExchange;
import org.relmp2.api.spi.FockBuilder;
import org.relmp2.orbitals.local.Localiser;
import org.relmp2.orbitals.local.LowdinBasis;
import org.relmp2.quaternion.QAlgebra;
import org.relmp2.quaternion.Units;

/**
 * Builds J and K from an earlier result and the change of the density, where that is small. With local orbitals C′ and
 * their nearest successors C, the change is δ Mᴴ + M δᴴ for δ = C − C′ and M = (C + C′) / 2. It need be right only to a
 * share of itself, so loose cutoffs and single precision suffice, and the result stays a smooth function of the density.
 */
final class LocalFock implements FockBuilder {

    /** The model starts afresh when the orbitals have moved further than this. */
    private static final double MODEL_STEP = 0.02;

    /** The share of the threshold by which fine changes may err together, before a build starts afresh. */
    private static final double WAY_SHARE = 0.025;

    /** A step below this share of that way never starts afresh: the jump would swamp a difference quotient. */
    private static final double TINY_STEP = 0.02;

    /** A gradient may be off by so many times the error that is allowed in an element. */
    private static final double ELEMENTS = 30;

    /** A result, for local orbitals that have moved so far since the last build of a whole density. */
    private record Result(QMatrix orbitals, boolean spinors, CoulombExchange matrices, double way) {}

    /** The orbitals of a build, turned towards those of an earlier result, and their root mean square distance. */
    private record Step(Result from, QMatrix orbitals, QMatrix change, double length) {}

    private final LocalBuilds builds;
    private final LowdinBasis lowdin;
    private final double threshold;
    private final Context context;
    private final QAlgebra algebra;
    private final Optional<FockBuilder> model;
    private final Deque<Result> results = new ArrayDeque<>();

    /** Takes the builds over. */
    LocalFock(LocalBuilds builds, Context context) {
        this(builds, Optional.of(new LocalFock(builds, Optional.empty(), context)), context);
    }

    /** A builder without a model is one. */
    private LocalFock(LocalBuilds builds, Optional<FockBuilder> model, Context context) {
        this.builds = builds;
        this.model = model;
        this.context = context;
        lowdin = builds.setting().lowdin();
        threshold = builds.setting().threshold();
        algebra = new QAlgebra(context.algebra());
    }

    @Override
    public QMatrix potential(QMatrix occupied, double accuracy) {
        return FittedFock.potential(build(occupied, false, accuracy, 1));
    }

    @Override
    public CoulombExchange coulombAndExchange(QMatrix occupied, double accuracy) {
        CoulombExchange kept = build(occupied, occupied.partCount() > 1, accuracy, 2);
        return new CoulombExchange(kept.coulomb().copy(), kept.exchange().copy());
    }

    @Override
    public Optional<FockBuilder> model() {
        return model;
    }

    @Override
    public boolean modelIsClose() {
        return true;
    }

    @Override
    public void close() {
        builds.close();
    }

    /** It remembers as many results as there are densities that take turns. */
    private CoulombExchange build(QMatrix occupied, boolean spinors, double accuracy, int remembered) {
        if (occupied.norm() == 0) {
            int size = occupied.rows();
            return new CoulombExchange(Matrix.zeros(size, size), QMatrix.zeros(occupied.partCount(), size, size));
        }
        Localiser localiser = spinors ? Localiser.ofSpinors(lowdin, context) : new Localiser(lowdin, context);
        Result result = results.stream()
                .filter(earlier -> earlier.spinors == spinors
                        && earlier.orbitals.columns() == occupied.columns()
                        && earlier.orbitals.partCount() <= occupied.partCount())
                .flatMap(earlier -> localiser.follow(occupied, earlier.orbitals).map(c -> step(earlier, c)).stream())
                .filter(step -> isShort(step, accuracy))
                .min(Comparator.comparingDouble(Step::length))
                .map(this::advance)
                .orElseGet(() -> afresh(localiser.localise(occupied), spinors));
        results.addFirst(result);
        while (results.size() > remembered) {
            results.removeLast();
        }
        return result.matrices;
    }

    private Step step(Result from, QMatrix orbitals) {
        QMatrix change = orbitals.copy();
        change.addScaled(-1, from.orbitals.withParts(orbitals.partCount()));
        return new Step(from, orbitals, change, lowdin.fromFunctions(change).norm() / Math.sqrt(change.columns()));
    }

    private boolean isShort(Step step, double accuracy) {
        if (model.isEmpty() || step.length > MODEL_STEP) {
            return step.length <= MODEL_STEP;
        }
        double longest = Math.max(ELEMENTS * accuracy, WAY_SHARE * threshold) / builds.fineError();
        return threshold > 0 && (step.from.way + step.length <= longest || step.length <= TINY_STEP * longest);
    }

    private Result afresh(QMatrix local, boolean spinors) {
        return new Result(
                local, spinors, model.isEmpty() ? builds.model(local, spinors) : builds.full(local, spinors), 0);
    }

    private Result advance(Step step) {
        Result from = step.from;
        int parts = step.orbitals.partCount();
        Matrix coulomb = from.matrices.coulomb().copy();
        QMatrix exchange = from.matrices.exchange().withParts(parts).copy();
        if (step.length > 0) {
            QMatrix middle = step.orbitals.copy();
            middle.addScaled(-0.5, step.change);
            QMatrix direction = step.change.copy();
            direction.parts().forEach(part -> part.scale(1 / step.length));
            ExchangeCutoffs cutoffs = model.isEmpty() ? ExchangeCutoffs.MODEL_CHANGE : ExchangeCutoffs.FINE_CHANGE;
            CoulombExchange change = builds.change(direction, middle, cutoffs, from.spinors);

            QMatrix before = density(from.orbitals.withParts(parts), from.spinors);
            QMatrix moved = density(step.orbitals, from.spinors);
            moved.addScaled(-1, before);
            QMatrix projector = density(builds.image(step.orbitals), from.spinors);
            add(step.length, QMatrix.of(change.coulomb()), QMatrix.of(coulomb), before, moved, projector);
            add(step.length, change.exchange(), exchange, before, moved, projector);
        }
        return new Result(step.orbitals, from.spinors, new CoulombExchange(coulomb, exchange), from.way + step.length);
    }

    /**
     * Adds a multiple of a change δG to G′. Exact integrals give D′·δG = δD·G′, and a shift of the occupied levels
     * restores that. The energy D·G then has no error of first order in δD.
     */
    private static void add(
            double factor, QMatrix change, QMatrix sum, QMatrix before, QMatrix moved, QMatrix projector) {
        int parts = sum.partCount();
        double lacking = moved.withParts(parts).dot(sum)
                - factor * before.withParts(parts).dot(change);
        sum.addScaled(factor, change);
        sum.addScaled(lacking / before.withParts(parts).dot(projector.withParts(parts)), projector.withParts(parts));
    }

    /** Returns C Cᴴ, or C (1 + i) Cᴴ for spinors. */
    private QMatrix density(QMatrix orbitals, boolean spinors) {
        if (!spinors) {
            return algebra.outer(orbitals);
        }
        QMatrix weighted = orbitals.copy();
        for (int q = 0; q < orbitals.partCount(); q++) {
            weighted.part(q ^ 1).addScaled(Units.sign(q, 1), orbitals.part(q));
        }
        return algebra.product(Op.PLAIN, weighted, Op.ADJOINT, orbitals);
    }
}
