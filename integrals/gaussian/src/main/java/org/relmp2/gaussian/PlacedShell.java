package org.relmp2.gaussian;

import java.util.Arrays;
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
    private final int l;
    private final int atom;
    private final Position centre;
    private final int firstFunction;
    private final double[][] weights;
    private final double[][] transform;
    private final double leastExponent;

    private PlacedShell(Basis basis, int index, double[][] transform) {
        this.transform = transform;
        shell = basis.shells().get(index);
        l = shell.l();
        atom = basis.atomOf(index);
        centre = basis.centreOf(index);
        firstFunction = basis.functionsByShell().start(index);
        weights = new double[shell.primitives()][shell.contractions()];
        for (int p = 0; p < weights.length; p++) {
            for (int c = 0; c < shell.contractions(); c++) {
                weights[p][c] = Harmonics.weight(shell, c, p);
            }
        }
        leastExponent = shell.leastExponent();
    }

    private PlacedShell(PlacedShell parent, int step) {
        shell = parent.shell;
        l = parent.l + step;
        atom = parent.atom;
        centre = parent.centre;
        firstFunction = parent.firstFunction;
        leastExponent = parent.leastExponent;
        weights = new double[shell.primitives()][shell.contractions()];
        for (int p = 0; p < weights.length; p++) {
            for (int c = 0; c < shell.contractions(); c++) {
                weights[p][c] = parent.weights[p][c] * (step > 0 ? -2 * shell.exponent(p) : 1);
            }
        }
        int components = parent.transform.length;
        transform = new double[3 * components][Harmonics.cartesians(l)];
        for (int row = 0; row < transform.length; row++) {
            int axis = row / components;
            for (int k = 0; k < Harmonics.cartesians(parent.l); k++) {
                int[] powers = Harmonics.powers(parent.l, k);
                int factor = step > 0 ? 1 : powers[axis];
                powers[axis] += step;
                if (factor > 0) {
                    transform[row][Harmonics.index(powers[1], powers[2])] =
                            factor * parent.transform[row % components][k];
                }
            }
        }
    }

    static List<PlacedShell> all(Basis basis) {
        Map<Shell, double[][]> transforms = new HashMap<>();
        return IntStream.range(0, basis.shells().size())
                .mapToObj(k -> new PlacedShell(
                        basis, k, transforms.computeIfAbsent(basis.shells().get(k), Harmonics::transform)))
                .toList();
    }

    /** Returns the shells of l + 1 and l − 1 whose sum is ∇ of this one. Their components run [axis][component]. */
    List<PlacedShell> gradient() {
        PlacedShell raised = new PlacedShell(this, 1);
        return l == 0 ? List.of(raised) : List.of(raised, new PlacedShell(this, -1));
    }

    Shell shell() {
        return shell;
    }

    int l() {
        return l;
    }

    int atom() {
        return atom;
    }

    /** Returns the components as [component][monomial], not to be changed. */
    double[][] transform() {
        return transform;
    }

    Position centre() {
        return centre;
    }

    double weight(int primitive, int contraction) {
        return weights[primitive][contraction];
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

    /** The transpose of {@link #spread}: sets a primitive's values from {@code sums[contraction][value]}. */
    void gather(int primitive, double factor, double[] sums, int count, double[] values) {
        Arrays.fill(values, 0, count, 0);
        for (int c = 0; c < weights[primitive].length; c++) {
            double weight = factor * weights[primitive][c];
            if (weight != 0) {
                for (int k = 0; k < count; k++) {
                    values[k] += weight * sums[c * count + k];
                }
            }
        }
    }

    /** The transpose of {@link #component}: adds a multiple of a component to values over the monomials. */
    void addComponent(int component, double value, double[] values, int offset, int step) {
        double[] factors = transform[component];
        for (int k = 0; k < factors.length; k++) {
            values[offset + k * step] += factors[k] * value;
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
