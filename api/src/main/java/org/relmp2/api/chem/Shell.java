package org.relmp2.api.chem;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Generally contracted Gaussian functions of one angular momentum that share their exponents.
 *
 * <p>Coefficients multiply normalised primitives, and each contraction is normalised on construction. Functions run
 * by contraction, then by component. Spherical components are the real solid harmonics m = −l … l (p is y, z, x).
 * Cartesian components run xx, xy, xz, yy, yz, zz and so on, and all take the normalisation of x^l.
 */
public final class Shell {
    private final int l;
    private final boolean cartesian;
    private final double[] exponents;
    private final double[][] coefficients;

    private Shell(int l, boolean cartesian, double[] exponents, double[][] coefficients) {
        this.l = l;
        this.cartesian = cartesian;
        this.exponents = exponents;
        this.coefficients = coefficients;
    }

    /** Makes a spherical shell; each array of coefficients is one contraction, as long as the exponents. */
    public static Shell of(int l, double[] exponents, double[]... contractions) {
        if (l < 0 || contractions.length == 0 || !Arrays.stream(exponents).allMatch(e -> e > 0 && Double.isFinite(e))) {
            throw new IllegalArgumentException("a shell needs positive exponents and a contraction");
        }
        return new Shell(
                l,
                false,
                exponents.clone(),
                Arrays.stream(contractions)
                        .map(c -> normalised(l, exponents, c))
                        .toArray(double[][]::new));
    }

    /** Makes a spherical shell of one primitive. */
    public static Shell primitive(int l, double exponent) {
        return of(l, new double[] {exponent}, new double[] {1});
    }

    /** Returns this shell with Cartesian components; s and p shells stay as they are. */
    public Shell asCartesian() {
        return new Shell(l, l > 1, exponents, coefficients);
    }

    /** Returns the angular momentum. */
    public int l() {
        return l;
    }

    /** Tells whether the components are Cartesian, which needs l of 2 or more. */
    public boolean cartesian() {
        return cartesian;
    }

    /** Returns the number of exponents. */
    public int primitives() {
        return exponents.length;
    }

    /** Returns the number of contractions. */
    public int contractions() {
        return coefficients.length;
    }

    /** Returns the number of functions in one contraction. */
    public int components() {
        return cartesian ? (l + 1) * (l + 2) / 2 : 2 * l + 1;
    }

    /** Returns the number of functions. */
    public int size() {
        return contractions() * components();
    }

    /** Returns the exponent of a primitive. */
    public double exponent(int primitive) {
        return exponents[primitive];
    }

    /**
     * Returns the exponent of its most diffuse primitive.
     *
     * @since 1.3
     */
    public double leastExponent() {
        return Arrays.stream(exponents).min().orElseThrow();
    }

    /** Returns the weight of a normalised primitive in a normalised contraction. */
    public double coefficient(int contraction, int primitive) {
        return coefficients[contraction][primitive];
    }

    private static double[] normalised(int l, double[] exponents, double[] weights) {
        if (weights.length != exponents.length) {
            throw new IllegalArgumentException("a contraction needs one coefficient for each exponent");
        }
        double square = 0;
        for (int p = 0; p < weights.length; p++) {
            for (int q = 0; q < weights.length; q++) {
                double mean = 2 * Math.sqrt(exponents[p] * exponents[q]) / (exponents[p] + exponents[q]);
                square += weights[p] * weights[q] * Math.pow(mean, l + 1.5);
            }
        }
        if (!(square > 0 && Double.isFinite(square))) {
            throw new IllegalArgumentException("a contraction has no norm");
        }
        // Normalised input keeps its bits, so that a stored shell reads back equal.
        double scale = Math.abs(square - 1) < 1e-13 ? 1 : 1 / Math.sqrt(square);
        return Arrays.stream(weights).map(w -> w * scale).toArray();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Shell s
                && l == s.l
                && cartesian == s.cartesian
                && Arrays.equals(exponents, s.exponents)
                && Arrays.deepEquals(coefficients, s.coefficients);
    }

    @Override
    public int hashCode() {
        return Objects.hash(l, cartesian, Arrays.hashCode(exponents), Arrays.deepHashCode(coefficients));
    }

    @Override
    public String toString() {
        return "Shell[l=" + l + ", " + primitives() + " primitives, " + contractions() + " contractions]";
    }
}
