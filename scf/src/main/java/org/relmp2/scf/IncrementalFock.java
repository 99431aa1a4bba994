package org.relmp2.scf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.api.spi.CheckpointStore;
import org.relmp2.api.spi.Density;
import org.relmp2.api.spi.EnergyTerm;
import org.relmp2.api.spi.FockBuilder;
import org.relmp2.api.spi.FockWeights;
import org.relmp2.orbitals.local.PolarFactor;
import org.relmp2.quaternion.QAlgebra;

/**
 * The two-electron potential of the SCF's determinants, each from an earlier one where that is cheaper:
 *
 * <pre>G[D] = G[D′] + G[δ Mᴴ + M δᴴ],        δ = C − C′,        M = (C + C′) / 2</pre>
 *
 * <p>The orbitals C are turned as close as they go to the earlier C′, which are local if the builder likes that. A change
 * need be right only to a share of itself. An estimate takes it from the builder's approximate model, and starts from the
 * last build of any kind. A full build starts from the last full one, and so corrects the estimates.
 */
final class IncrementalFock {
    /** Orbitals that have turned further than this are estimated afresh. A full build is so much dearer that it follows further. */
    private static final double LONGEST_STEP = 0.02;

    private static final double LONGEST_FULL_STEP = 0.1;

    /** The changes since a whole build may together err by so many times the accuracy. */
    private static final double CHANGES = 30;

    /** Orbitals C with S C, their potential, and the errors of the changes that led there. */
    private record Anchor(Pairing pairing, SpinBlocks orbitals, SpinBlocks image, SpinBlocks potential, double error) {}

    /** New orbitals with S C, and the root mean square of their distance from those of an anchor. */
    private record Step(Anchor from, SpinBlocks orbitals, SpinBlocks image, double length) {}

    private final FockBuilder builder;
    private final FockWeights weights;
    private final Matrix overlap;
    private final StoredBuilds stored;
    private final Context context;
    private final QAlgebra algebra;
    private @Nullable FockBuilder model;
    private @Nullable Anchor lastFull;
    private @Nullable Anchor last;

    /** Whether the last build goes back to a full one. */
    private boolean corrected;

    IncrementalFock(FockBuilder builder, FockWeights weights, Matrix overlap, StoredBuilds stored, Context context) {
        this.stored = stored;
        this.builder = builder;
        this.weights = weights;
        this.overlap = overlap;
        this.context = context;
        algebra = new QAlgebra(context.algebra());
    }

    /** Tells whether it can {@link #estimate}. A model that is not close serves responses alone. */
    boolean hasModel() {
        return builder.modelIsClose() && builder.model().isPresent();
    }

    /** Lets go of the earlier builds before a start, which is far from them. One that resumes may be near a stored build. */
    void restart(Density start) {
        lastFull = stored.take()
                .map(build ->
                        new Anchor(build.pairing(), build.orbitals(), imageOf(build.orbitals()), build.potential(), 0))
                .filter(anchor -> step(anchor, start)
                        .filter(step -> step.length <= LONGEST_STEP)
                        .isPresent())
                .orElse(null);
        last = lastFull;
        corrected = lastFull != null;
        if (corrected) {
            context.monitor().info("The checkpoint holds its full Fock build too.");
        }
    }

    EnergyTerm.Value full(Density density, double accuracy) {
        try (var _ = context.monitor().phase("fock", 0)) {
            if (!hasModel() && Double.isInfinite(builder.errorOfChange(0, accuracy))) {
                return value(density, builder.potential(density, weights, accuracy));
            }
            double allowed = Math.max(CHANGES * accuracy, builder.finestAccuracy());
            Anchor built = step(lastFull, density)
                    .filter(step -> step.length <= LONGEST_FULL_STEP
                            && step.from.error + builder.errorOfChange(step.length, accuracy) <= allowed)
                    .map(step -> advance(builder, step, density, accuracy))
                    .orElseGet(() -> whole(density, accuracy));
            lastFull = built;
            last = built;
            corrected = true;
            return value(density, built.potential);
        }
    }

    /** Once corrected, it follows even a long step: to start afresh would lose the correction. */
    EnergyTerm.Value estimate(Density density, double accuracy) {
        try (var _ = context.monitor().phase("fock model", 0)) {
            FockBuilder source =
                    model != null ? model : builder.modelNear(density).orElseThrow();
            model = source;
            Optional<Step> followed = step(last, density)
                    .filter(step -> corrected
                            || (step.length <= LONGEST_STEP
                                    && Double.isFinite(source.errorOfChange(step.length, accuracy))));
            corrected &= followed.isPresent();
            Anchor built = followed.map(step -> advance(source, step, density, accuracy))
                    .orElseGet(() -> afresh(source, density, accuracy));
            last = built;
            return value(density, built.potential);
        }
    }

    /** Loosens an accuracy so far that the builder takes its cheap way to a change, if it has one. */
    double cheapAccuracy(Density change, double accuracy) {
        if (!hasModel()) {
            return accuracy;
        }
        double squares = change.left().dot(imageOf(change.left()))
                / Math.max(1, change.left().columns());
        return cheapAccuracy(builder, Math.sqrt(squares) / 2, accuracy);
    }

    private static double cheapAccuracy(FockBuilder source, double length, double accuracy) {
        double error = source.errorOfChange(length, accuracy);
        return Double.isFinite(error) ? Math.max(accuracy, error) : accuracy;
    }

    /** Beside a model this is most of the work, so the checkpoint keeps it. */
    private Anchor whole(Density density, double accuracy) {
        Anchor built = afresh(builder, density, accuracy);
        if (hasModel()) {
            stored.save(new CheckpointStore.FockBuild(built.pairing, built.orbitals, built.potential));
        }
        return built;
    }

    private Anchor afresh(FockBuilder source, Density density, double accuracy) {
        Density local = source.localise(density);
        SpinBlocks potential = source.potential(local, weights, accuracy);
        return new Anchor(
                density.pairing(), local.left(), imageOf(local.left()), potential, source.errorOfChange(0, accuracy));
    }

    /** Returns the step from an anchor, if that has as many orbitals of the same kind, and they overlap with the new ones. */
    private Optional<Step> step(@Nullable Anchor from, Density to) {
        if (from == null
                || from.pairing != to.pairing()
                || from.orbitals.partCount() > to.left().partCount()) {
            return Optional.empty();
        }
        List<QMatrix> turned = new ArrayList<>();
        for (int s = 0; s < to.left().count(); s++) {
            QMatrix orbitals = to.left().get(s);
            QMatrix overlaps = algebra.inner(orbitals, from.image.get(s));
            Optional<QMatrix> rotation = overlaps.rows() != overlaps.columns()
                    ? Optional.empty()
                    : overlaps.rows() == 0 ? Optional.of(overlaps) : PolarFactor.of(overlaps, algebra);
            if (rotation.isEmpty()) {
                return Optional.empty();
            }
            turned.add(algebra.product(orbitals, rotation.get()));
        }
        SpinBlocks orbitals = new SpinBlocks(turned);
        SpinBlocks image = imageOf(orbitals);
        double squares = orbitals.plus(-1, from.orbitals).dot(image.plus(-1, from.image));
        return Optional.of(new Step(from, orbitals, image, Math.sqrt(Math.max(0, squares) / orbitals.columns())));
    }

    /**
     * Exact integrals give D′·δG = δD·G′, and a shift of the occupied levels restores that. The energy D·G then has no error
     * of first order in δD.
     */
    private Anchor advance(FockBuilder source, Step step, Density density, double accuracy) {
        Anchor from = step.from;
        SpinBlocks delta = step.orbitals.plus(-1, from.orbitals);
        Density change = algebra.density(from.pairing, delta.times(2), step.orbitals.plus(-0.5, delta));
        SpinBlocks added = source.potential(change, weights, cheapAccuracy(source, step.length, accuracy));
        ToDoubleFunction<SpinBlocks> before =
                operator -> density.matrix().dot(operator) - change.matrix().dot(operator);
        double lacking = change.matrix().dot(from.potential) - before.applyAsDouble(added);
        SpinBlocks potential = step.image.map(algebra::outer);
        potential.scale(lacking / before.applyAsDouble(potential));
        potential.addScaled(1, from.potential);
        potential.addScaled(1, added);
        return new Anchor(
                from.pairing,
                step.orbitals,
                step.image,
                potential,
                from.error + source.errorOfChange(step.length, accuracy));
    }

    private SpinBlocks imageOf(SpinBlocks orbitals) {
        return orbitals.map(c -> OrthonormalBasis.timesEachSpin(Op.PLAIN, overlap, c, algebra));
    }

    private static EnergyTerm.Value value(Density density, SpinBlocks potential) {
        return new EnergyTerm.Value(density.trace(potential) / 2, potential);
    }
}
