package org.relmp2.api.spi;

import java.util.List;

/** The sum 1/x ≈ Σ weight · exp(−exponent · x), by rising exponent, with its largest absolute error on [1, ratio]. */
public record QuadratureRule(List<Point> points, double ratio, double maxError) {
    /** One term. */
    public record Point(double exponent, double weight) {}

    /** Copies the list. */
    public QuadratureRule {
        points = List.copyOf(points);
    }

    /** Returns the sum at x. */
    public double at(double x) {
        return points.stream()
                .mapToDouble(p -> p.weight() * Math.exp(-p.exponent() * x))
                .sum();
    }
}
