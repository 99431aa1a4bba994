package org.relmp2.mp2.canonical;

import java.util.Arrays;
import org.relmp2.api.spi.Recipe;
import org.relmp2.integrals.threeindex.MixedRuns;
import org.relmp2.mp2.pairs.Span;

/** Turns a pair's integrals into amplitudes, a few virtuals a at a time, and sums its energy and occupations. For one thread. */
final class AmplitudeKernel {
    /** A strip of G is so wide that its transpose is read in whole cache lines. */
    static final int STRIP = 16;

    /**
     * A strip's share of the sums.
     *
     * @param oppositeSpin −Σ f G · o G̅
     * @param sameSpin −Σ f G · (s G̅ − x Gˣ)
     * @param occupation Σ (f′/f) T̃ · G, which the pair moves from each of its occupied orbitals to the virtual ones
     */
    record Sums(double oppositeSpin, double sameSpin, double occupation) {}

    private final Recipe method;
    private final int virtuals;
    private final int parts;

    // Each run over b is an array of its own: the compiler vectorises only loops whose indices are all the same.
    /** G^st_ab as [s · parts + t][b]. */
    private final double[][] direct;

    /** G^ts_ba as [s · parts + t][a][b]. */
    private final double[][][] swapped;

    private final double[] weights;
    private final double[] slopes;
    private final double[] coulomb;
    private final double[] exchange;
    private final double[] amplitudes;

    /** G · G̅ and G · Gˣ, summed over the parts. */
    private final double[] directProducts;

    private final double[] exchangeProducts;

    AmplitudeKernel(Recipe method, int virtuals, int parts) {
        this.method = method;
        this.virtuals = virtuals;
        this.parts = parts;
        direct = new double[parts * parts][virtuals];
        swapped = new double[parts * parts][STRIP][virtuals];
        weights = new double[virtuals];
        slopes = new double[virtuals];
        coulomb = new double[virtuals];
        exchange = new double[virtuals];
        amplitudes = new double[virtuals];
        directProducts = new double[virtuals];
        exchangeProducts = new double[virtuals];
    }

    /** Fills the amplitudes of a strip of virtuals a, and adds each P_aa and P_bb to the arrays. */
    Sums fill(OrbitalPair pair, SpinCoupling coupling, Span strip, double[] ofA, double[] ofB) {
        for (int k = 0; k < swapped.length && coupling.exchange() != 0; k++) {
            MixedRuns.readRows(
                    pair.integrals()
                            .matrix()
                            .block(k / parts * virtuals + strip.first(), k % parts * virtuals, strip.size(), virtuals),
                    swapped[k]);
        }
        double ofCoulomb = method.oppositeSpin() * coupling.opposite() + method.sameSpin() * coupling.same();
        double ofExchange = method.sameSpin() * coupling.exchange();
        double directSum = 0;
        double exchangeSum = 0;
        double occupation = 0;
        for (int a = strip.first(); a < strip.end(); a++) {
            pair.denominator().fill(pair.gapsOfI()[a], pair.gapsOfJ(), weights, slopes);
            fillColumns(pair, coupling, a, a - strip.first(), ofCoulomb, ofExchange);
            directSum -= dot(weights, directProducts);
            exchangeSum -= dot(weights, exchangeProducts);
            weigh(ofCoulomb, directProducts, ofExchange, exchangeProducts);
            addProducts(slopes, amplitudes, ofB);
            double moved = dot(slopes, amplitudes);
            ofA[a] += moved;
            occupation += moved;
        }
        return new Sums(
                coupling.opposite() * directSum,
                coupling.same() * directSum - coupling.exchange() * exchangeSum,
                occupation);
    }

    private void fillColumns(
            OrbitalPair pair, SpinCoupling coupling, int a, int inStrip, double ofCoulomb, double ofExchange) {
        for (int k = 0; k < direct.length; k++) {
            pair.integrals().read(k % parts * virtuals, k / parts * virtuals + a, direct[k]);
        }
        Arrays.fill(directProducts, 0);
        Arrays.fill(exchangeProducts, 0);
        for (int k = 0; k < direct.length; k++) {
            Arrays.fill(coulomb, 0);
            Arrays.fill(exchange, 0);
            for (SpinCoupling.Term term : coupling.direct().get(k)) {
                addScaled(term.sign(), direct[term.s() * parts + term.t()], coulomb);
            }
            for (SpinCoupling.Term term : coupling.swapped().get(k)) {
                addScaled(term.sign(), swapped[term.s() * parts + term.t()][inStrip], exchange);
            }
            double[] own = direct[k % parts * parts + k / parts];
            addProducts(coulomb, own, directProducts);
            addProducts(exchange, own, exchangeProducts);
            weigh(ofCoulomb, coulomb, ofExchange, exchange);
            pair.amplitudes().write(k / parts * virtuals, k % parts * virtuals + a, amplitudes);
        }
    }

    /** Sets the amplitudes to −f(Δ) (α x − β y). */
    private void weigh(double alpha, double[] x, double beta, double[] y) {
        for (int b = 0; b < amplitudes.length; b++) {
            amplitudes[b] = weights[b] * (beta * y[b] - alpha * x[b]);
        }
    }

    private static void addScaled(double factor, double[] x, double[] sum) {
        for (int b = 0; b < sum.length; b++) {
            sum[b] += factor * x[b];
        }
    }

    private static void addProducts(double[] x, double[] y, double[] sum) {
        for (int b = 0; b < sum.length; b++) {
            sum[b] += x[b] * y[b];
        }
    }

    private static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int b = 0; b < x.length; b++) {
            sum += x[b] * y[b];
        }
        return sum;
    }
}
