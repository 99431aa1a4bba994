package org.relmp2.mp2.pno;

import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.FloatMatrix;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.integrals.threeindex.PerWorker;
import org.relmp2.mp2.pno.FockCouplings.CoupledPair;

/** The coupling of pairs that have PNOs of their own, through their overlaps and in single precision. */
record ProjectedCoupling(FockCouplings graph, PnoOverlaps overlaps, Algebra algebra) implements PairCoupling {
    @Override
    public void subtract(Operand in, Amplitudes out, MatrixStack shared, PerWorker<MatrixStack> stacks) {
        shared.reset();
        Matrix loaded = overlaps.load(shared);
        algebra.workers().forEach(graph.members().size(), (a, worker) -> {
            CoupledPair target = graph.members().get(a);
            MatrixStack stack = stacks.get(worker);
            for (int r = 0; r < target.parts(); r++) {
                for (int q = 0; q < target.parts(); q++) {
                    if (target.index(q, r) >= 0) {
                        stack.reset();
                        target.subtract(block(a, q, r, in.rounded(), loaded, stack), q, r, out);
                    }
                }
            }
        });
    }

    /** Returns the block qr of the term for one member, with j's index second. */
    private Matrix block(int a, int q, int r, Amplitudes.Rounded in, Matrix loaded, MatrixStack stack) {
        CoupledPair target = graph.members().get(a);
        int size = target.pair().size();
        FloatMatrix projected = SinglePrecision.view(stack.zeros(SinglePrecision.rows(size), size), size);
        int widest =
                graph.members().stream().mapToInt(m -> m.pair().size()).max().orElse(0);
        Matrix room = stack.matrix(SinglePrecision.rows(size), widest);
        for (int s = 0; s < graph.sources(a).length; s++) {
            int b = graph.sources(a)[s];
            CoupledPair source = graph.members().get(b);
            FloatMatrix half =
                    FloatMatrix.over(room.segment(), size, source.pair().size());
            float kept = 0;
            for (int p = 0; p < graph.fockParts(); p++) {
                double element = graph.element(target, q, r, source, p);
                if (element != 0) {
                    Op turn = source.transposed() ? Op.ADJOINT : Op.PLAIN;
                    FloatMatrix t = in.block(source.pair(), source.index(q ^ p, r));
                    algebra.multiply(
                            (float) element,
                            b < a ? Op.PLAIN : Op.ADJOINT,
                            overlaps.of(loaded, a, s),
                            turn,
                            t,
                            kept,
                            half);
                    kept = 1;
                }
            }
            if (kept == 1) {
                algebra.multiply(
                        1f, Op.PLAIN, half, b < a ? Op.ADJOINT : Op.PLAIN, overlaps.of(loaded, a, s), 1f, projected);
            }
        }
        Matrix sum = stack.zeros(size, size);
        SinglePrecision.add(projected, sum);
        return sum;
    }
}
