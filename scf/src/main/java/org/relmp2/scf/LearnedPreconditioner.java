package org.relmp2.scf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.quaternion.QAlgebra;

/**
 * An estimate M of the inverse Hessian that the subspaces of earlier Newton steps correct, the oldest first. Each makes it
 * exact within itself:
 *
 * <pre>M′ = Q + (1 − Q H) M (1 − H Q),        Q = V |Vᵀ H V|⁻¹ Vᵀ</pre>
 *
 * <p>The last subspace alone would not do. A long step finds the soft modes, and the short one after it knows none of them.
 */
final class LearnedPreconditioner implements UnaryOperator<SpinBlocks> {
    /** A curvature below this, in Eh, is not believed of an earlier Hessian. */
    private static final double LEAST_CURVATURE = 2e-3;

    private static final int MOST_PRODUCTS = 60;

    /** V, H V and |Vᵀ H V|⁻¹. */
    private record Correction(List<SpinBlocks> vectors, List<SpinBlocks> images, Matrix inverse) {}

    private final UnaryOperator<SpinBlocks> estimate;
    private final Algebra algebra;
    private final int mostProducts;
    private final List<Correction> corrections = new ArrayList<>();

    LearnedPreconditioner(UnaryOperator<SpinBlocks> estimate, SpinBlocks like, Context context) {
        this.estimate = estimate;
        algebra = context.algebra();
        mostProducts = StepMemory.length(MOST_PRODUCTS, like, context);
    }

    /** Takes in a subspace, and forgets the oldest ones if they are too many. */
    void learn(HessianSubspace space) {
        if (space.size() == 0) {
            return;
        }
        Matrix inverse = new QAlgebra(algebra)
                .function(space.modes(), curvature -> 1 / Math.max(Math.abs(curvature), LEAST_CURVATURE))
                .part(0);
        corrections.add(new Correction(space.vectors(), space.images(), inverse));
        while (corrections.size() > 1
                && corrections.stream().mapToInt(c -> c.vectors.size()).sum() > mostProducts) {
            corrections.removeFirst();
        }
    }

    @Override
    public SpinBlocks apply(SpinBlocks residual) {
        return apply(residual, corrections.size());
    }

    private SpinBlocks apply(SpinBlocks residual, int count) {
        if (count == 0) {
            return estimate.apply(residual);
        }
        Correction last = corrections.get(count - 1);
        Matrix weights = algebra.product(last.inverse, HessianSubspace.overlaps(last.vectors, residual));
        SpinBlocks rest = apply(residual.plus(-1, HessianSubspace.combine(last.images, weights)), count - 1);
        weights.addScaled(-1, algebra.product(last.inverse, HessianSubspace.overlaps(last.images, rest)));
        return rest.plus(1, HessianSubspace.combine(last.vectors, weights));
    }
}
