package org.relmp2.mp2.laplace;

import java.util.List;
import java.util.function.Function;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.mp2.pairs.Buffer;
import org.relmp2.mp2.pairs.Domain;
import org.relmp2.mp2.pairs.PairKernel;
import org.relmp2.mp2.pairs.PerWorker;

/** Gathers the columns that a pair keeps into two dense matrices for the {@link PairKernel}. For one thread. */
final class PairProduct implements PerWorker.Scratch {
    /**
     * The matrices of two blocks.
     *
     * @param left V c of the one
     * @param right c of the other
     * @param rows where the rows of the right lie in the left
     */
    record Operands(Matrix left, Matrix right, List<Domain.Run> rows) {}

    private final PairKernel kernel;
    private final Buffer left = new Buffer();
    private final Buffer right = new Buffer();

    PairProduct(Algebra algebra) {
        kernel = new PairKernel(algebra);
    }

    double exchange(PairDomain.Kept kept, Operands operands) {
        if (kept.columns() == 0) {
            return 0;
        }
        int rows = operands.right().rows();
        Matrix bi = gather(
                kept, PairDomain.Shared::left, operands.left(), operands.rows(), left.matrix(rows, kept.columns()));
        Matrix bj = gather(
                kept,
                PairDomain.Shared::right,
                operands.right(),
                List.of(new Domain.Run(0, 0, rows)),
                right.matrix(rows, kept.columns()));
        return kernel.sums(bi, bj, kept.virtuals().size(), (_, _) -> 1).exchange();
    }

    @Override
    public void close() {
        kernel.close();
        left.close();
        right.close();
    }

    private static Matrix gather(
            PairDomain.Kept kept,
            Function<PairDomain.Shared, Product> side,
            Matrix source,
            List<Domain.Run> rows,
            Matrix out) {
        int virtuals = kept.virtuals().size();
        for (int a = 0; a < virtuals; a++) {
            Product product = side.apply(kept.virtuals().get(a));
            copy(source, product.column(), rows, out, a);
            for (int q = 1; q < 4 && a < kept.imaginary(); q++) {
                int column = virtuals + (q - 1) * kept.imaginary() + a;
                if (q < product.width()) {
                    copy(source, product.column() + q, rows, out, column);
                } else {
                    out.columnRange(column, 1).clear();
                }
            }
        }
        return out;
    }

    private static void copy(Matrix source, int from, List<Domain.Run> rows, Matrix out, int to) {
        for (Domain.Run run : rows) {
            out.block(run.here(), to, run.length(), 1).assign(source.block(run.there(), from, run.length(), 1));
        }
    }
}
