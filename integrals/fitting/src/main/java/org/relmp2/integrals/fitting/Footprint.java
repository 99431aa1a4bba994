package org.relmp2.integrals.fitting;

import java.util.stream.IntStream;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.integrals.fitting.PackedPairs.Pair;

/** Where some local orbitals i live, and how large their products (μi| with each shell are. */
final class Footprint {
    /** The fit takes the atoms of products this many times the threshold: what it misses enters squared. */
    private static final double FIT_FACTOR = 10;

    /** A pair μν is summed over if it adds this share of the threshold, since what is left out enters in first order. */
    private static final double PAIR_FACTOR = 0.003;

    /** How far past a threshold a product outside the domain may grow before the domain is too small. */
    private static final double SLACK = 3;

    private final PackedPairs pairs;
    private final double[] amplitudes;
    private final double[] products;

    private Footprint(PackedPairs pairs, double[] amplitudes) {
        this.pairs = pairs;
        this.amplitudes = amplitudes;
        products = new double[amplitudes.length];
        for (Pair pair : pairs.all()) {
            products[pair.shellA()] = Math.max(products[pair.shellA()], pair.bound() * amplitudes[pair.shellB()]);
            products[pair.shellB()] = Math.max(products[pair.shellB()], pair.bound() * amplitudes[pair.shellA()]);
        }
    }

    /** Returns the footprint that covers all these orbitals. */
    static Footprint of(QMatrix orbitals, PackedPairs pairs) {
        Matrix each = amplitudes(orbitals, pairs.functions());
        return new Footprint(
                pairs,
                IntStream.range(0, each.rows())
                        .mapToDouble(shell -> IntStream.range(0, each.columns())
                                .mapToDouble(i -> each.get(shell, i))
                                .max()
                                .orElse(0))
                        .toArray());
    }

    /** Returns the norm of each orbital's coefficients within each block of functions. */
    static Matrix amplitudes(QMatrix orbitals, Blocking blocks) {
        return Matrix.of(blocks.count(), orbitals.columns(), (b, i) -> {
            double square = 0;
            for (Matrix part : orbitals.parts()) {
                for (int function = blocks.start(b); function < blocks.end(b); function++) {
                    square += part.get(function, i) * part.get(function, i);
                }
            }
            return Math.sqrt(square);
        });
    }

    /** Returns the shells whose products pass a threshold. */
    IntStream shells(double threshold) {
        return IntStream.range(0, products.length).filter(shell -> products[shell] > threshold);
    }

    /** Tells whether this footprint's domain still serves another footprint. */
    boolean covers(Footprint other, double threshold) {
        return other.shells(SLACK * threshold).allMatch(shell -> products[shell] > threshold)
                && other.shells(SLACK * FIT_FACTOR * threshold)
                        .allMatch(shell -> products[shell] > FIT_FACTOR * threshold);
    }

    Domain domain(double threshold, Basis basis) {
        return new Domain(
                pairs.where(pair -> pair.bound() * Math.max(amplitudes[pair.shellA()], amplitudes[pair.shellB()])
                        > PAIR_FACTOR * threshold),
                shells(threshold).toArray(),
                shells(FIT_FACTOR * threshold).map(basis::atomOf).distinct().toArray());
    }
}
