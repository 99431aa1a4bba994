package org.relmp2.integrals.exact;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * One part of a density and of its Fock matrix, spread over vector lanes that are the products ab of some bras.
 *
 * <p>With a copy of the rows a and b of D and K in each lane, an integral's four exchange terms are plain products of
 * vectors: K_ac += (ab|cd) D_bd, K_ad += (ab|cd) D_bc, K_bc += (ab|cd) D_ad and K_bd += (ab|cd) D_ac.
 */
final class FockLanes {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    static final int LANES = SPECIES.length();

    private final int width;
    /** D_ax and D_bx, as [x][lane]. */
    final double[] densityA;

    final double[] densityB;
    /** K_ax and K_bx, as [x][lane]. */
    final double[] exchangeA;

    final double[] exchangeB;
    /** D_ab and J_ab of each lane. */
    final double[] densityAb;

    final double[] coulombAb;

    /** Makes zeroed lanes for so many products and functions x. */
    FockLanes(int products, int functions) {
        width = SPECIES.loopBound(products + LANES - 1);
        densityA = new double[functions * width];
        densityB = new double[functions * width];
        exchangeA = new double[functions * width];
        exchangeB = new double[functions * width];
        densityAb = new double[width];
        coulombAb = new double[width];
    }

    /** Returns the number of lanes, in whole vectors. */
    int width() {
        return width;
    }

    /** Adds the exchange terms of the integrals with one ket product cd, which start at {@code from}. */
    void addExchange(double[] integrals, int from, double weight, int c, int d) {
        int rowC = c * width;
        int rowD = d * width;
        for (int i = 0; i != width; i += LANES) {
            DoubleVector value =
                    DoubleVector.fromArray(SPECIES, integrals, from + i).mul(weight);
            value.fma(load(densityB, rowD + i), load(exchangeA, rowC + i)).intoArray(exchangeA, rowC + i);
            value.fma(load(densityA, rowD + i), load(exchangeB, rowC + i)).intoArray(exchangeB, rowC + i);
            value.fma(load(densityB, rowC + i), load(exchangeA, rowD + i)).intoArray(exchangeA, rowD + i);
            value.fma(load(densityA, rowC + i), load(exchangeB, rowD + i)).intoArray(exchangeB, rowD + i);
        }
    }

    /** Adds (ab|cd) D_cd to each J_ab, and returns Σ_ab (ab|cd) D_ab. */
    double addCoulomb(double[] integrals, int from, double densityCd) {
        DoubleVector factor = DoubleVector.broadcast(SPECIES, densityCd);
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int i = 0; i != width; i += LANES) {
            DoubleVector value = DoubleVector.fromArray(SPECIES, integrals, from + i);
            value.fma(factor, load(coulombAb, i)).intoArray(coulombAb, i);
            sum = value.fma(load(densityAb, i), sum);
        }
        return sum.reduceLanes(VectorOperators.ADD);
    }

    private static DoubleVector load(double[] array, int at) {
        return DoubleVector.fromArray(SPECIES, array, at);
    }
}
