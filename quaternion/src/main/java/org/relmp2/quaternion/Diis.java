package org.relmp2.quaternion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;

/** Pulay's mixing: the combination Σ c_k F_k with Σ c_k = 1 whose error Σ c_k e_k is least. */
public final class Diis {
    /** A step, with the products of its error and those of the steps that it found in the history, itself last. */
    private record Step(QMatrix fock, QMatrix error, List<Double> products) {
        /** Returns the product with the error of so many steps before. */
        double product(int back) {
            return products.reversed().get(back);
        }
    }

    /** Keeps the equations regular when errors depend on each other, as in a very small basis. */
    private static final double DAMPING = 1e-12;

    private final int earlierSteps;
    private final Algebra algebra;
    private final List<Step> history = new ArrayList<>();

    /** Starts a history that holds so many steps beside the last. */
    public Diis(int earlierSteps, Algebra algebra) {
        this.earlierSteps = earlierSteps;
        this.algebra = algebra;
    }

    /** Adds a step, and returns the best combination of those that it remembers. */
    public QMatrix extrapolate(QMatrix fock, QMatrix error) {
        if (error.norm() < Float.MIN_NORMAL) {
            return fock;
        }
        if (history.size() > earlierSteps) {
            history.removeFirst();
        }
        history.add(new Step(fock, error, products(error, history)));
        // Differences to the last step are small, so the sum keeps the digits of huge elements.
        double[] weights = weights();
        QMatrix mixed = fock.copy();
        for (int k = 0; k < weights.length - 1; k++) {
            for (int q = 0; q < fock.partCount(); q++) {
                addDifference(weights[k], history.get(k).fock().part(q), fock.part(q), mixed.part(q));
            }
        }
        return mixed;
    }

    /** Moves all steps that it remembers, as when the operator that made them is corrected. */
    public void shift(QMatrix fockChange, QMatrix errorChange) {
        for (int k = 0; k < history.size(); k++) {
            Step old = history.get(k);
            QMatrix error = plus(old.error(), errorChange);
            history.set(k, new Step(plus(old.fock(), fockChange), error, products(error, history.subList(0, k))));
        }
    }

    /** Returns a history of another length with the same steps, each in another form. */
    public Diis mapped(int length, UnaryOperator<QMatrix> value, UnaryOperator<QMatrix> error) {
        Diis other = new Diis(length, algebra);
        for (Step step : history.subList(Math.max(0, history.size() - length), history.size())) {
            QMatrix image = error.apply(step.error());
            other.history.add(new Step(value.apply(step.fock()), image, products(image, other.history)));
        }
        return other;
    }

    private static QMatrix plus(QMatrix old, QMatrix change) {
        QMatrix sum = old.copy();
        sum.addScaled(1, change.withParts(Math.min(old.partCount(), change.partCount())));
        return sum;
    }

    private static List<Double> products(QMatrix error, List<Step> earlier) {
        return Stream.concat(earlier.stream().map(Step::error), Stream.of(error))
                .map(error::dot)
                .toList();
    }

    /** Solves B c = λ 1 for B_kl = e_k · e_l, scaled to a unit diagonal. */
    private double[] weights() {
        int size = history.size();
        double[] norms =
                history.stream().mapToDouble(s -> Math.sqrt(s.product(0))).toArray();
        Matrix cosines = Matrix.of(
                size,
                size,
                (k, l) -> k == l
                        ? 1 + DAMPING
                        : history.get(Math.max(k, l)).product(Math.abs(k - l)) / (norms[k] * norms[l]));
        Matrix solved = algebra.solve(cosines, Matrix.of(size, 1, (k, _) -> 1 / norms[k]));
        double[] weights = IntStream.range(0, size)
                .mapToDouble(k -> solved.get(k, 0) / norms[k])
                .toArray();
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(w -> w / sum).toArray();
    }

    private static void addDifference(double weight, Matrix earlier, Matrix last, Matrix sum) {
        for (int c = 0; c < sum.columns(); c++) {
            for (int r = 0; r < sum.rows(); r++) {
                sum.add(r, c, weight * (earlier.get(r, c) - last.get(r, c)));
            }
        }
    }
}
