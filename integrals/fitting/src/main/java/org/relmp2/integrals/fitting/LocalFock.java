package org.relmp2.integrals.fitting;

import java.util.Optional;
import java.util.function.Supplier;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.spi.Density;
import org.relmp2.api.spi.FockBuilder;
import org.relmp2.api.spi.FockWeights;
import org.relmp2.integrals.threeindex.CoulombExchangeBuilder;

/**
 * Builds J and K over local orbitals, to the threshold. A change of the density that need be right only to a share of itself
 * takes rough integrals and single precision, and costs a fraction of that.
 */
final class LocalFock extends CoulombExchangeBuilder {
    /** The error of a change from rough integrals, as a share of it. An ill-conditioned basis or metric adds to it. */
    private static final double FINE_ERROR = 3e-4;

    private static final double SINGLE_ROUNDING = 1e-7;

    /** An error below this share of the threshold is lost in that of a whole density. */
    private static final double NOISE = 0.025;

    /** The factor by which the fit of a usual set magnifies an error in the integrals. */
    private static final double USUAL_MAGNIFICATION = 5e3;

    /** Rough integrals may stand in for exact ones where the norm of their coefficients is no larger than this. */
    private static final double SMALL_COEFFICIENTS = 20;

    private final LocalPasses passes;
    private final Supplier<Optional<StoredFock>> dense;
    private final double threshold;
    private final Context context;

    /**
     * Takes the passes over.
     *
     * @param dense opens a dense builder, if there is room for one
     */
    LocalFock(LocalPasses passes, Supplier<Optional<StoredFock>> dense, Context context) {
        super(context);
        this.passes = passes;
        this.dense = dense;
        this.context = context;
        threshold = passes.setting().threshold();
    }

    @Override
    public Built build(Density density, FockWeights weights, double accuracy) {
        if (density.hasOneFactor()) {
            return exact(density, weights, fullCutoffs(density));
        }
        double length = passes.factors().length(density.pairing(), density.left())
                * passes.factors().length(density.pairing(), density.right())
                / 2;
        double allowed = Math.max(accuracy, finestAccuracy());
        double finer = allowed / errorOfChange(length, accuracy);
        if (finer >= 0.99) {
            return passes.rough(density, weights, ExchangeCutoffs.FINE_CHANGE);
        }
        // Nothing is local about a change of full rank, and one fit of all pairs costs less than one for each column.
        Optional<StoredFock> whole =
                weights.exchange() != 0 && DenseExchange.hasHighRank(density) ? dense.get() : Optional.empty();
        try (StoredFock builder = whole.orElse(null)) {
            return builder == null
                    ? exact(density, weights, fullCutoffs(density).forChange(finer))
                    : builder.build(density, weights, allowed);
        }
    }

    @Override
    public Density localise(Density density) {
        return passes.factors().localise(density);
    }

    @Override
    public double errorOfChange(double length, double accuracy) {
        double share = FINE_ERROR
                + SINGLE_ROUNDING / 10 * passes.dependence()
                + Math.pow(SINGLE_ROUNDING * passes.magnification(), 2);
        return threshold == 0 ? Double.POSITIVE_INFINITY : share * length;
    }

    @Override
    public double finestAccuracy() {
        return NOISE * threshold;
    }

    @Override
    public Optional<FockBuilder> model() {
        return Optional.of(new ApproximateFock(passes, Optional.empty(), context));
    }

    @Override
    public Optional<FockBuilder> modelNear(Density density) {
        return Optional.of(new ApproximateFock(passes, Optional.of(density), context));
    }

    @Override
    public boolean modelIsClose() {
        return true;
    }

    @Override
    public void close() {
        passes.close();
    }

    private ExchangeCutoffs fullCutoffs(Density density) {
        return ExchangeCutoffs.full(
                threshold,
                Math.max(
                        passes.magnification() / USUAL_MAGNIFICATION,
                        passes.dependence() / LocalPasses.NEARLY_DEPENDENT),
                density.matrix().partCount(),
                density.pairing() == Pairing.SPINORS);
    }

    /**
     * J = I c with c = M I D would take two passes over exact integrals, so rough ones estimate c before that pass, and add
     * what the estimate lacks after it.
     */
    private Built exact(Density density, FockWeights weights, ExchangeCutoffs cutoffs) {
        Optional<Matrix> estimate = weights.coulomb() == 0 ? Optional.empty() : Optional.of(passes.fit(density));
        LocalPasses.Sums sums = passes.sums(Pass.Integrals.EXACT, density, weights, cutoffs, estimate);
        sums.coulomb().ifPresent(coulomb -> {
            Matrix projection = sums.projection().orElseThrow();
            Matrix rest = passes.fit(projection);
            double energy = rest.dot(projection);
            rest.addScaled(-1, estimate.orElseThrow());
            boolean small = threshold > 0
                    && passes.dependence() <= LocalPasses.NEARLY_DEPENDENT
                    && rest.norm() <= SMALL_COEFFICIENTS;
            coulomb.addScaled(1, passes.expand(small ? Pass.Integrals.ROUGH : Pass.Integrals.EXACT, rest));
            if (density.hasOneFactor()) {
                passes.shift(coulomb, energy - density.charge().dot(coulomb), density);
            }
        });
        return new Built(sums.coulomb(), sums.exchange());
    }
}
