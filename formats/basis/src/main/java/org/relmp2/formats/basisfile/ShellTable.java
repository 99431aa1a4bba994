package org.relmp2.formats.basisfile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.relmp2.api.chem.Shell;

/**
 * Collects the contractions of one element and angular momentum, and groups those that share exponents into general
 * shells. The result does not depend on how a file arranges them, so all formats give equal shells.
 */
final class ShellTable {
    /** The limit on the exponents, and on the contractions. */
    static final int MOST_PER_L = 200;

    private static final double LEAST_EXPONENT = 1e-10;
    private static final double LARGEST_EXPONENT = 1e16;

    private final int l;
    private final Set<Double> allExponents = new HashSet<>();
    private final Set<NavigableMap<Double, Double>> contractions = new LinkedHashSet<>();

    ShellTable(int l) {
        this.l = l;
    }

    /** Adds a contraction, unless it repeats an earlier one. */
    void add(double[] exponents, double[] coefficients, Place origin) {
        NavigableMap<Double, Double> weights = new TreeMap<>(Comparator.reverseOrder());
        for (int p = 0; p < exponents.length; p++) {
            if (!(exponents[p] >= LEAST_EXPONENT && exponents[p] <= LARGEST_EXPONENT)) {
                throw origin.error("this shell has the exponent " + exponents[p] + ", outside 1e-10 to 1e16.");
            }
            weights.put(exponents[p], weights.getOrDefault(exponents[p], 0.0) + coefficients[p]);
        }
        weights.values().removeIf(weight -> weight == 0);
        if (weights.isEmpty()) {
            throw origin.error("a contraction of this shell has only zero coefficients. Remove it.");
        }
        if (weights.size() == 1) {
            weights.put(weights.firstKey(), 1.0);
        }
        contractions.add(weights);
        allExponents.addAll(weights.keySet());
        if (Math.max(contractions.size(), allExponents.size()) > MOST_PER_L) {
            throw origin.error("one element may have " + MOST_PER_L
                    + " exponents and as many contractions for each angular momentum, and this shell passes that.");
        }
    }

    /** Returns the shells, from tight to diffuse. */
    List<Shell> shells() {
        List<NavigableMap<Double, Double>> left = new ArrayList<>(contractions);
        left.sort(Comparator.comparingDouble(ShellTable::tightness).reversed());
        List<Shell> shells = new ArrayList<>();
        while (!left.isEmpty()) {
            Set<Double> exponents = linkedExponents(left);
            Predicate<NavigableMap<Double, Double>> member = weights -> exponents.contains(weights.firstKey());
            List<double[]> columns = new ArrayList<>();
            for (NavigableMap<Double, Double> weights : left) {
                if (member.test(weights)) {
                    columns.add(column(exponents, weights));
                }
            }
            left.removeIf(member);
            double[] values =
                    exponents.stream().mapToDouble(Double::doubleValue).toArray();
            shells.add(Shell.of(l, values, columns.toArray(new double[0][])));
        }
        return shells;
    }

    /** Returns the exponents of the first contraction, and of all that are linked to it by shared exponents. */
    private static Set<Double> linkedExponents(List<NavigableMap<Double, Double>> contractions) {
        Set<Double> linked = new TreeSet<>(contractions.getFirst().navigableKeySet());
        for (boolean grown = true; grown; ) {
            grown = false;
            for (NavigableMap<Double, Double> weights : contractions) {
                grown |= !Collections.disjoint(linked, weights.keySet()) && linked.addAll(weights.keySet());
            }
        }
        return linked;
    }

    private static double[] column(Set<Double> exponents, Map<Double, Double> weights) {
        return exponents.stream().mapToDouble(e -> weights.getOrDefault(e, 0.0)).toArray();
    }

    /** The mean logarithm of the exponents, weighted by the squared coefficients. */
    private static double tightness(Map<Double, Double> weights) {
        double sum = 0;
        double norm = 0;
        for (Map.Entry<Double, Double> primitive : weights.entrySet()) {
            double square = primitive.getValue() * primitive.getValue();
            sum += square * Math.log(primitive.getKey());
            norm += square;
        }
        return sum / norm;
    }
}
