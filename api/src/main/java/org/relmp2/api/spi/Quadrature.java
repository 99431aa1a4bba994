package org.relmp2.api.spi;

import org.osgi.annotation.versioning.ConsumerType;
import org.relmp2.api.Context;
import org.relmp2.api.Provider;

/** Gives sums of exponentials for 1/x. */
@ConsumerType
public interface Quadrature extends Provider {
    /** Returns a rule for [1, ratio] with this many points, or with fewer if those already reach rounding error. */
    QuadratureRule withPoints(int points, double ratio, Context context);

    /** Returns the shortest rule whose absolute error on [1, ratio] is within {@code error}, or else its best. */
    QuadratureRule withError(double error, double ratio, Context context);
}
