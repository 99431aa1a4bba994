package org.relmp2.gaussian.coulomb;

import org.relmp2.api.chem.Position;
import org.relmp2.api.chem.Shell;
import org.relmp2.gaussian.Harmonics;

/** One factor of a shell pair: a shell on its centre, or the constant 1. */
final class PairFactor {
    final int l;
    final Position centre;
    final double[] exponents;
    /** The factors of the unnormalised primitives, as [primitive][contraction]. */
    final double[][] weights;
    /** The components, as [component][monomial]. */
    final double[][] transform;

    final double leastExponent;

    PairFactor(Shell shell, Position centre) {
        this(shell.l(), centre, exponentsOf(shell), weightsOf(shell), Harmonics.transform(shell));
    }

    private PairFactor(int l, Position centre, double[] exponents, double[][] weights, double[][] transform) {
        this.l = l;
        this.centre = centre;
        this.exponents = exponents;
        this.weights = weights;
        this.transform = transform;
        double least = exponents[0];
        for (double exponent : exponents) {
            least = Math.min(least, exponent);
        }
        leastExponent = least;
    }

    /** Returns the constant function 1, whose product with a shell is that shell. */
    static PairFactor one(Position centre) {
        return new PairFactor(0, centre, new double[] {0}, new double[][] {{1}}, new double[][] {{1}});
    }

    int contractions() {
        return weights[0].length;
    }

    int components() {
        return transform.length;
    }

    int size() {
        return contractions() * components();
    }

    private static double[] exponentsOf(Shell shell) {
        double[] exponents = new double[shell.primitives()];
        for (int p = 0; p < exponents.length; p++) {
            exponents[p] = shell.exponent(p);
        }
        return exponents;
    }

    private static double[][] weightsOf(Shell shell) {
        double[][] weights = new double[shell.primitives()][shell.contractions()];
        for (int p = 0; p < weights.length; p++) {
            for (int c = 0; c < weights[p].length; c++) {
                weights[p][c] = Harmonics.weight(shell, c, p);
            }
        }
        return weights;
    }
}
