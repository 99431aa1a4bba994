package org.relmp2.gaussian;

import static org.relmp2.gaussian.AxisProduct.BOTH;
import static org.relmp2.gaussian.AxisProduct.PLAIN;

/** The operators whose integrals are products of one integral along each axis. */
enum SeparableKernel implements OneElectronKernel {
    OVERLAP,
    KINETIC,
    DIPOLE;

    @Override
    public int operators() {
        return this == DIPOLE ? 3 : 1;
    }

    @Override
    public boolean needsDerivatives() {
        return this == KINETIC;
    }

    @Override
    public void integrate(PrimitivePair pair, double[] out) {
        double width = Math.PI / pair.exponent();
        double volume = width * Math.sqrt(width);
        int kets = Harmonics.cartesians(pair.ketL());
        int size = pair.size();
        for (int k = 0; k < size; k++) {
            pair.select(k / kets, k % kets);
            for (int operator = 0; operator < operators(); operator++) {
                out[operator * size + k] = volume * element(pair, operator);
            }
        }
    }

    private double element(PrimitivePair pair, int operator) {
        return switch (this) {
            case OVERLAP -> overlapAlong(pair, 0) * overlapAcross(pair, 0);
            case KINETIC -> kineticAlong(pair, 0) + kineticAlong(pair, 1) + kineticAlong(pair, 2);
            case DIPOLE ->
                (pair.axis(operator).coefficient(PLAIN, 1) + pair.centre(operator) * overlapAlong(pair, operator))
                        * overlapAcross(pair, operator);
        };
    }

    private static double kineticAlong(PrimitivePair pair, int axis) {
        return 0.5 * pair.axis(axis).coefficient(BOTH, 0) * overlapAcross(pair, axis);
    }

    private static double overlapAlong(PrimitivePair pair, int axis) {
        return pair.axis(axis).coefficient(PLAIN, 0);
    }

    private static double overlapAcross(PrimitivePair pair, int axis) {
        return overlapAlong(pair, (axis + 1) % 3) * overlapAlong(pair, (axis + 2) % 3);
    }
}
