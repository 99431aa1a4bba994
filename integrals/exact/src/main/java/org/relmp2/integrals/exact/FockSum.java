package org.relmp2.integrals.exact;

import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;

/**
 * One thread's share of 2 J[D0] − K[D]. It sums a half G, whose adjoint holds the other permutations of each integral:
 * the whole is G + Gᴴ.
 */
final class FockSum {
    /** J takes each integral for both ab and ba, and counts twice. */
    private static final double COULOMB_FACTOR = 4;

    private final PairList pairs;
    private final Blocking shells;
    private final QMatrix density;
    /** The transpose of G, so that a row of G is contiguous. */
    private final QMatrix transposed;
    /** D0 and J at each product. */
    private final double[] pairDensity;

    private final double[] pairCoulomb;
    private final double[] column;
    private double[] buffer = {};
    private FockLanes[] lanes = {};
    private int firstPair;
    private int lastPair;
    /** The functions that the current block's kets can have. */
    private int reach;

    /** Starts a sum for a Hermitian density, in a matrix of zeros. */
    FockSum(PairList pairs, Blocking shells, QMatrix density, double[] pairDensity, QMatrix zeros) {
        this.pairs = pairs;
        this.shells = shells;
        this.density = density;
        this.pairDensity = pairDensity;
        transposed = zeros;
        pairCoulomb = new double[pairDensity.length];
        column = new double[shells.total()];
    }

    /** Returns an array for so many integrals, with room for the vectors that reach past them. */
    double[] buffer(int length) {
        if (buffer.length < length + FockLanes.LANES) {
            buffer = new double[2 * length + FockLanes.LANES];
        }
        return buffer;
    }

    /** Spreads the density over the lanes of a block. */
    void begin(BraBlock block) {
        firstPair = block.firstPair();
        lastPair = block.lastPair();
        reach = shells.end(pairs.shells(lastPair).first());
        lanes = new FockLanes[density.partCount()];
        for (int q = 0; q < lanes.length; q++) {
            FockLanes part = new FockLanes(block.width(), reach);
            lanes[q] = part;
            // D_ax is the element xa, with the other sign in the antisymmetric parts.
            double sign = q == 0 ? 1 : -1;
            Matrix source = density.part(q);
            forEachLane((lane, product, weight) -> {
                spread(source, pairs.firstFunction(product), sign * weight, part.densityA, lane, part.width());
                spread(source, pairs.secondFunction(product), sign * weight, part.densityB, lane, part.width());
                part.densityAb[lane] = weight * pairDensity[product];
            });
        }
    }

    /** Adds the integrals {@code values[cd * stride + ab]} of the block with one ket. */
    void add(int ket, double[] values, int stride) {
        // Two pairs of the block meet twice, each as the other's ket.
        double weight = ket < firstPair ? weight(ket) : 0.5 * weight(ket);
        for (int cd = pairs.products().start(ket), end = pairs.products().end(ket), from = 0;
                cd < end;
                cd++, from += stride) {
            pairCoulomb[cd] += weight * lanes[0].addCoulomb(values, from, weight * pairDensity[cd]);
            for (FockLanes part : lanes) {
                part.addExchange(values, from, weight, pairs.firstFunction(cd), pairs.secondFunction(cd));
            }
        }
    }

    /** Collects the lanes of the block. */
    void end() {
        forEachLane((lane, product, weight) -> {
            pairCoulomb[product] += weight * lanes[0].coulombAb[lane];
            for (int q = 0; q < lanes.length; q++) {
                collect(lanes[q].exchangeA, lane, lanes[q].width(), transposed.part(q), pairs.firstFunction(product));
                collect(lanes[q].exchangeB, lane, lanes[q].width(), transposed.part(q), pairs.secondFunction(product));
            }
        });
    }

    /** Adds this share to a Fock matrix, after the last block. */
    void finish(QMatrix fock) {
        for (int ab = 0; ab < pairCoulomb.length; ab++) {
            transposed.part(0).add(pairs.firstFunction(ab), pairs.secondFunction(ab), COULOMB_FACTOR * pairCoulomb[ab]);
        }
        for (int q = 0; q < fock.partCount(); q++) {
            fock.part(q).addScaled(1, transposed.part(q).transposed());
            fock.part(q).addScaled(q == 0 ? 1 : -1, transposed.part(q));
        }
    }

    private interface LaneAction {
        void apply(int lane, int product, double weight);
    }

    private void forEachLane(LaneAction action) {
        Blocking products = pairs.products();
        for (int pair = firstPair; pair <= lastPair; pair++) {
            for (int product = products.start(pair); product < products.end(pair); product++) {
                action.apply(product - products.start(firstPair), product, weight(pair));
            }
        }
    }

    /** A shell's pair with itself holds both ab and ba. */
    private double weight(int pair) {
        return pairs.shells(pair).first() == pairs.shells(pair).second() ? 0.5 : 1;
    }

    private void spread(Matrix source, int function, double factor, double[] target, int lane, int width) {
        source.read(0, function, column, 0, reach);
        for (int x = 0; x < reach; x++) {
            target[x * width + lane] = factor * column[x];
        }
    }

    private void collect(double[] exchange, int lane, int width, Matrix target, int function) {
        target.read(0, function, column, 0, reach);
        for (int x = 0; x < reach; x++) {
            column[x] -= exchange[x * width + lane];
        }
        target.write(0, function, column, 0, reach);
    }
}
