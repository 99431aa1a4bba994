package org.relmp2.mp2.pno;

import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.FloatMatrix;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.integrals.threeindex.PerWorker;
import org.relmp2.mp2.pno.CouplingGraph.Member;
import org.relmp2.quaternion.Units;

/** The term Σ_k F_ik S T^kj Sᵀ for all pairs that share one orbital j, with S the overlap of two pairs' PNOs. */
record PairCoupling(CouplingGraph graph, PnoOverlaps overlaps, Algebra algebra) {
    /** T, in both precisions. */
    record Operand(Amplitudes exact, Amplitudes.Rounded rounded) {}

    /** Subtracts the term from {@code out}. */
    void subtract(Operand in, Amplitudes out, MatrixStack shared, PerWorker<MatrixStack> stacks) {
        shared.reset();
        Matrix loaded = overlaps.load(shared);
        algebra.workers().forEach(graph.members().size(), (a, worker) -> {
            Member target = graph.members().get(a);
            MatrixStack stack = stacks.get(worker);
            for (int r = 0; r < target.parts(); r++) {
                for (int q = 0; q < target.parts(); q++) {
                    if (target.index(q, r) >= 0) {
                        stack.reset();
                        subtract(block(a, q, r, in, loaded, stack), target, q, r, out);
                    }
                }
            }
        });
    }

    /** The pair jj gets the term from both of its sides. */
    private static void subtract(Matrix term, Member target, int q, int r, Amplitudes out) {
        boolean diagonal = target.pair().orbitals().copies() == 1;
        if (!target.transposed()) {
            out.block(target.pair(), target.index(q, r)).addScaled(-1, term);
        }
        if (target.transposed() || diagonal) {
            addTransposed(-1, term, out.block(target.pair(), diagonal ? target.index(r, q) : target.index(q, r)));
        }
    }

    /** Returns the block qr of the term for one member, with j's index second. */
    private Matrix block(int a, int q, int r, Operand in, Matrix loaded, MatrixStack stack) {
        Member target = graph.members().get(a);
        int size = target.pair().size();
        Matrix sum = stack.zeros(size, size);
        FloatMatrix projected = PackedSingles.view(stack.zeros(PackedSingles.rows(size), size), size);
        // Sources that are stored the other way round are summed as they lie, and turned once.
        Matrix turned = overlaps.hasUnits(a) ? stack.zeros(size, size) : sum;
        int widest =
                graph.members().stream().mapToInt(m -> m.pair().size()).max().orElse(0);
        Matrix room = stack.matrix(PackedSingles.rows(size), widest);
        for (int s = 0; s < graph.sources(a).length; s++) {
            int b = graph.sources(a)[s];
            Member source = graph.members().get(b);
            FloatMatrix half =
                    FloatMatrix.over(room.segment(), size, source.pair().size());
            float kept = 0;
            for (int p = 0; p < graph.fockParts(); p++) {
                double element = Units.sign(p, q ^ p) * graph.element(target, q, r, source, p);
                int index = source.index(q ^ p, r);
                if (element != 0 && overlaps.isUnit(a, b)) {
                    (source.transposed() ? turned : sum).addScaled(element, in.exact.block(source.pair(), index));
                } else if (element != 0) {
                    Op turn = source.transposed() ? Op.ADJOINT : Op.PLAIN;
                    FloatMatrix t = in.rounded.block(source.pair(), index);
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
        if (overlaps.hasUnits(a)) {
            addTransposed(1, turned, sum);
        }
        PackedSingles.add(projected, sum);
        return sum;
    }

    private static void addTransposed(double factor, Matrix term, Matrix sum) {
        for (int c = 0; c < sum.columns(); c++) {
            for (int r = 0; r < sum.rows(); r++) {
                sum.add(r, c, factor * term.get(c, r));
            }
        }
    }
}
