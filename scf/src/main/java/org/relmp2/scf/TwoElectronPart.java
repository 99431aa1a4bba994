package org.relmp2.scf;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.FockBuilder;
import org.relmp2.quaternion.QAlgebra;

/**
 * The two-electron potential G = 2 J − K of a factor of the density: in full, or from the builder's model g and the
 * density D′ of the last correction, as G[D] ≈ g[D] + Δ[D′] with Δ = G − g. Δ is linear, so its change is known along
 * the line through the last two corrections, and that part is added too.
 */
final class TwoElectronPart {
    /** A potential, and what tr D G needs to be right to first order in D − D′. */
    record Potential(QMatrix matrix, double missingEnergy) {}

    /** D′ and Δ[D′]. */
    private record Sample(QMatrix density, QMatrix difference) {}

    /** The line, with the image S δ S of its step δ and the squared length tr δ S δ S. */
    private record Line(QMatrix image, double squaredLength, QMatrix slope) {}

    /** The line is followed for at most this share of its step: its slope holds any jump of the model as well. */
    private static final double FARTHEST = 0.2;

    private final FockBuilder builder;
    private final QMatrix overlap;
    private final Context context;
    private final QAlgebra algebra;
    private @Nullable QMatrix modelled;
    private @Nullable Sample last;
    private @Nullable Line line;

    TwoElectronPart(FockBuilder builder, Matrix overlap, Context context) {
        this.builder = builder;
        this.overlap = QMatrix.of(overlap);
        this.context = context;
        algebra = new QAlgebra(context.algebra());
    }

    boolean hasModel() {
        return builder.model().isPresent();
    }

    Potential full(QMatrix factor, double accuracy) {
        return new Potential(build(builder, "fock", factor, accuracy), 0);
    }

    Potential estimate(QMatrix factor, double accuracy) {
        QMatrix latest = build(builder.model().orElseThrow(), "fock model", factor, accuracy);
        modelled = latest;
        if (last == null) {
            return new Potential(latest, 0);
        }
        QMatrix way = Sums.plus(algebra.outer(factor), -1, last.density());
        QMatrix sum = Sums.plus(latest, 1, last.difference());
        double missing = way.dot(last.difference());
        if (line != null) {
            double along = Math.clamp(way.dot(line.image()) / line.squaredLength(), -FARTHEST, FARTHEST);
            sum = Sums.plus(sum, along, line.slope());
            missing -= along * last.density().dot(line.slope());
        }
        return new Potential(sum, missing);
    }

    /** Builds in full for the factor of the last estimate, and makes its density D′. */
    Potential correct(QMatrix factor, double accuracy) {
        Potential full = full(factor, accuracy);
        Sample next = new Sample(algebra.outer(factor), Sums.plus(full.matrix(), -1, Objects.requireNonNull(modelled)));
        if (last != null) {
            QMatrix step = Sums.plus(next.density(), -1, last.density());
            QMatrix image = algebra.congruence(overlap, step);
            double squaredLength = step.dot(image);
            line = squaredLength > 0
                    ? new Line(image, squaredLength, Sums.plus(next.difference(), -1, last.difference()))
                    : null;
        }
        last = next;
        return full;
    }

    private QMatrix build(FockBuilder source, String phase, QMatrix factor, double accuracy) {
        try (var _ = context.monitor().phase(phase, 0)) {
            return factor.columns() == 0
                    ? QMatrix.zeros(1, factor.rows(), factor.rows())
                    : source.potential(factor, accuracy);
        }
    }
}
