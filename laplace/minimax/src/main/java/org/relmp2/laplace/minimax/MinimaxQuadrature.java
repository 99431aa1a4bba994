package org.relmp2.laplace.minimax;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.relmp2.api.BadInputException;
import org.relmp2.api.Citation;
import org.relmp2.api.Context;
import org.relmp2.api.spi.Quadrature;
import org.relmp2.api.spi.QuadratureRule;

/** The sums of exponentials that have the least maximum error for 1/x, computed for the range that is asked for. */
@Component(service = Quadrature.class)
@ServiceProvider(value = Quadrature.class, resolution = Resolution.OPTIONAL)
public final class MinimaxQuadrature implements Quadrature {
    private static final int MOST_POINTS = 30;

    /** Further points gain nothing once the error is that of rounding the rule to doubles. */
    private static final double ROUNDING_ERROR = 1e-15;

    private static final double TOLERANCE = 1e-6;

    /** Makes the provider. */
    public MinimaxQuadrature() {}

    @Override
    public String name() {
        return "minimax";
    }

    @Override
    public String description() {
        return "The best sum of 1 to 30 exponentials for the actual range, by Remez exchange";
    }

    @Override
    public List<Citation> citations() {
        return List.of(
                new Citation(
                        "A. Takatsuka, S. Ten-no, W. Hackbusch",
                        "Minimax approximation for the decomposition of energy denominators in Laplace-transformed"
                                + " Møller-Plesset perturbation theories",
                        "J. Chem. Phys. 129, 044112 (2008)",
                        Optional.of("https://doi.org/10.1063/1.2958921")),
                new Citation(
                        "B. Helmich-Paris, L. Visscher",
                        "Improvements on the minimax algorithm for the Laplace transformation of orbital energy"
                                + " denominators",
                        "J. Comput. Phys. 321, 927 (2016)",
                        Optional.of("https://doi.org/10.1016/j.jcp.2016.06.011")));
    }

    @Override
    public QuadratureRule withPoints(int points, double ratio, Context context) {
        if (points < 1 || points > MOST_POINTS) {
            throw new BadInputException(
                    "A minimax quadrature has 1 to " + MOST_POINTS + " points, not " + points + ".");
        }
        QuadratureRule rule = shortest(points, 0, ratio);
        if (rule.points().size() < points) {
            context.monitor()
                    .info("Quadrature: " + rule.points().size() + " points in place of " + points
                            + ", as they already reach rounding error.");
        }
        return rule;
    }

    @Override
    public QuadratureRule withError(double error, double ratio, Context context) {
        return shortest(MOST_POINTS, error, ratio);
    }

    /** Returns the first rule that has the error asked for, the most points allowed, or only rounding error. */
    private static QuadratureRule shortest(int mostPoints, double error, double ratio) {
        if (!(ratio >= 1 && Double.isFinite(ratio))) {
            throw new BadInputException("The ratio of a quadrature's range must be 1 or more, not " + ratio + ".");
        }
        double widened = Math.max(ratio, Continuation.LEAST_RATIO);
        Continuation series = new Continuation(widened);
        for (int points = 1; ; points++) {
            Remez remez = series.next();
            boolean last = points == mostPoints || remez.level() < ROUNDING_ERROR;
            if (last || remez.level() <= error) {
                remez.converge(TOLERANCE);
                QuadratureRule rule = remez.rule(widened);
                if (last || rule.maxError() <= error) {
                    return rule;
                }
            }
        }
    }
}
