package org.relmp2.mp2.pno;

import org.relmp2.api.linalg.Algebra;
import org.relmp2.integrals.threeindex.PerWorker;

/** The term Σ_k F_ik S T^kj Sᵀ for all pairs that share one orbital j, with S the overlap of two pairs' PNOs. */
sealed interface PairCoupling permits ProjectedCoupling, SharedSpaceCoupling {
    /** T, in both precisions. */
    record Operand(Amplitudes exact, Amplitudes.Rounded rounded) {}

    static PairCoupling of(FockCouplings graph, Algebra algebra) {
        return graph.sharesVirtuals()
                ? new SharedSpaceCoupling(graph, algebra)
                : new ProjectedCoupling(graph, new PnoOverlaps(graph, PnoOverlaps.LEAST_ROUNDED, algebra), algebra);
    }

    /** Subtracts the term from {@code out}. */
    void subtract(Operand in, Amplitudes out, MatrixStack shared, PerWorker<MatrixStack> stacks);
}
