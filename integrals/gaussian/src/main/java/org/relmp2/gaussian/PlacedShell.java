package org.relmp2.gaussian;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Position;
import org.relmp2.api.chem.Shell;

/** A shell of a basis, with its place there and the tables that one-electron integrals need. */
final class PlacedShell {
    private final Shell shell;
    private final Position centre;
    private final int firstFunction;
    private final double[][] weights;
    private final double[][] transform;
    private final double leastExponent;

    private PlacedShell(Basis basis, int index, double[][] transform) {
        this.transform = transform;
        shell = basis.shells().get(index);
        centre = basis.centreOf(index);
        firstFunction = basis.functionsByShell().start(index);
        weights = new double[shell.primitives()][shell.contractions()];
        double least = Double.MAX_VALUE;
        for (int p = 0; p < weights.length; p++) {
            least = Math.min(least, shell.exponent(p));
            for (int c = 0; c < shell.contractions(); c++) {
                weights[p][c] = Harmonics.weight(shell, c, p);
            }
        }
        leastExponent = least;
    }

    static List<PlacedShell> all(Basis basis) {
        Map<Shell, double[][]> transforms = new HashMap<>();
        return IntStream.range(0, basis.shells().size())
                .mapToObj(k -> new PlacedShell(
                        basis, k, transforms.computeIfAbsent(basis.shells().get(k), Harmonics::transform)))
                .toList();
    }

    Shell shell() {
        return shell;
    }

    int l() {
        return shell.l();
    }

    Position centre() {
        return centre;
    }

    double leastExponent() {
        return leastExponent;
    }

    /** Returns the index in the basis of a contraction's first function. */
    int firstFunction(int contraction) {
        return firstFunction + contraction * shell.components();
    }

    /** Adds a multiple of a primitive's values to {@code sums[contraction][value]}, with its weight in each. */
    void spread(int primitive, double factor, double[] values, int count, double[] sums) {
        for (int c = 0; c < weights[primitive].length; c++) {
            double weight = factor * weights[primitive][c];
            if (weight != 0) {
                for (int k = 0; k < count; k++) {
                    sums[c * count + k] += weight * values[k];
                }
            }
        }
    }

    /** Returns a component from values over the monomials, which lie a step apart. */
    double component(int component, double[] values, int offset, int step) {
        double[] factors = transform[component];
        double sum = 0;
        for (int k = 0; k < factors.length; k++) {
            sum += factors[k] * values[offset + k * step];
        }
        return sum;
    }
}
