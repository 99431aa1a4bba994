package org.relmp2.scf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.relmp2.api.linalg.QMatrix;

/** The limited-memory BFGS estimate of an inverse Hessian, from steps s and the changes y of the gradient. */
final class InverseHessian {
    private record Secant(QMatrix s, QMatrix y, double curvature) {}

    private final int length;
    private final List<Secant> secants = new ArrayList<>();

    InverseHessian(int length) {
        this.length = length;
    }

    /** Takes in one step. Negative curvature would spoil the descent, so the estimate then starts afresh. */
    void learn(QMatrix step, QMatrix change) {
        double curvature = step.dot(change);
        if (curvature <= 0) {
            secants.clear();
            return;
        }
        if (secants.size() == length) {
            secants.removeFirst();
        }
        secants.add(new Secant(step, change, curvature));
    }

    /** Multiplies a gradient by the estimate that starts from {@code initial}, by the two-loop recursion. */
    QMatrix times(QMatrix gradient, UnaryOperator<QMatrix> initial) {
        QMatrix rest = gradient.copy();
        double[] weights = new double[secants.size()];
        for (int k = weights.length - 1; k >= 0; k--) {
            Secant secant = secants.get(k);
            weights[k] = secant.s().dot(rest) / secant.curvature();
            rest.addScaled(-weights[k], secant.y());
        }
        QMatrix product = initial.apply(rest);
        for (int k = 0; k < weights.length; k++) {
            Secant secant = secants.get(k);
            product.addScaled(weights[k] - secant.y().dot(product) / secant.curvature(), secant.s());
        }
        return product;
    }
}
