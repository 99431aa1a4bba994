package org.relmp2.gaussian.coulomb;

import static org.relmp2.gaussian.coulomb.Rows.LANES;
import static org.relmp2.gaussian.coulomb.Rows.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.relmp2.gaussian.Boys;

/**
 * The seeds R^n_0 = 2 √(ρ/π) (−2ρ)^n F_n(ρ |P − Q|²) between one charge and a row of others, with 1/ρ = 1/p + 1/q.
 *
 * <p>The operator erf(ω r)/r adds 1/ω² to 1/ρ, and erfc(ω r)/r is the difference of the two.
 */
final class Seeds {
    /** The most lanes in a row. */
    static final int MAX_WIDTH = 64;

    private static final double TWO_OVER_ROOT_PI = 2 / Math.sqrt(Math.PI);

    private final double[] separation = new double[3 * MAX_WIDTH];
    private final double[] reduced = new double[MAX_WIDTH];
    private final double[] arguments = new double[MAX_WIDTH];
    private final double[] longRange = new double[(Boys.MAX_ORDER + 1) * MAX_WIDTH];

    /** Returns the three rows of P − Q from the last call. */
    double[] separation() {
        return separation;
    }

    /** Writes the seeds of orders 0 to {@code order} into the first rows of a table; ω = 0 is the Coulomb operator. */
    void compute(Charges bra, int primitive, Charges kets, int order, double omega, double[] table) {
        compute(bra, primitive, bra.inverseExponent[primitive], kets, order, table);
        if (omega > 0) {
            compute(bra, primitive, bra.inverseExponent[primitive] + 1 / (omega * omega), kets, order, longRange);
            Rows.addScaled(-1, longRange, 0, (order + 1) * kets.width(), table, 0);
        }
    }

    private void compute(Charges bra, int primitive, double spread, Charges kets, int order, double[] table) {
        int width = kets.width();
        measure(bra.x[primitive], bra.y[primitive], bra.z[primitive], spread, kets, width);
        Boys.evaluate(order, arguments, width, table, width);
        scale(order, width, table);
    }

    private void measure(double x, double y, double z, double spread, Charges kets, int width) {
        for (int i = 0; i != width; i += LANES) {
            DoubleVector dx = DoubleVector.broadcast(SPECIES, x).sub(DoubleVector.fromArray(SPECIES, kets.x, i));
            DoubleVector dy = DoubleVector.broadcast(SPECIES, y).sub(DoubleVector.fromArray(SPECIES, kets.y, i));
            DoubleVector dz = DoubleVector.broadcast(SPECIES, z).sub(DoubleVector.fromArray(SPECIES, kets.z, i));
            DoubleVector rho = DoubleVector.broadcast(SPECIES, 1.0)
                    .div(DoubleVector.fromArray(SPECIES, kets.inverseExponent, i)
                            .add(spread));
            dx.intoArray(separation, i);
            dy.intoArray(separation, width + i);
            dz.intoArray(separation, 2 * width + i);
            rho.intoArray(reduced, i);
            dx.fma(dx, dy.fma(dy, dz.mul(dz))).mul(rho).intoArray(arguments, i);
        }
    }

    private void scale(int order, int width, double[] table) {
        for (int i = 0; i != width; i += LANES) {
            DoubleVector rho = DoubleVector.fromArray(SPECIES, reduced, i);
            DoubleVector factor = rho.sqrt().mul(TWO_OVER_ROOT_PI);
            DoubleVector step = rho.mul(-2.0);
            for (int at = i, end = i + (order + 1) * width; at != end; at += width) {
                DoubleVector.fromArray(SPECIES, table, at).mul(factor).intoArray(table, at);
                factor = factor.mul(step);
            }
        }
    }
}
