package org.relmp2.integrals.fitting;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.Stream;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.integrals.fitting.PackedPairs.Pair;

/**
 * Forms T^P_μi = Σ_ν I^P_μν C_νi. For each μ it gathers the significant ν into a buffer that stays in the cache, and
 * multiplies once, for all parts of C.
 */
final class HalfTransform {
    private record Buffers(MemorySegment integrals, MemorySegment orbitals) {}

    private final Blocking functions;
    private final Context context;
    private final List<Buffers> buffers;

    /** Prepares for at most so many fitting functions and real columns of C at a time. */
    HalfTransform(Blocking functions, int height, int columns, Context context, Workspace workspace) {
        this.functions = functions;
        this.context = context;
        buffers = Stream.generate(() -> new Buffers(
                        workspace.matrix(height, functions.total()).segment(),
                        workspace.matrix(columns, functions.total()).segment()))
                .limit(context.workers().threads())
                .toList();
    }

    /** Returns the bytes of its buffers. */
    static long bytes(int functions, long height, long columns, Context context) {
        return context.workers().threads() * (height + columns) * functions * Double.BYTES;
    }

    /**
     * Transforms for the functions μ of a domain.
     *
     * @param slab I, contiguous, with a row for each P and the columns of the domain's pairs
     * @param stacked Cᵀ, contiguous, with its parts one below the other
     * @param out takes T, with a row for each P, and for each μ in turn a column for each row of {@code stacked}
     */
    void apply(Matrix slab, Matrix stacked, Domain domain, Matrix out) {
        context.workers().forEach(domain.functions().count(), (k, worker) -> {
            int shell = domain.shell(k);
            List<Pair> pairs = domain.pairs().of(shell);
            Buffers own = buffers.get(worker);
            Matrix orbitals = gatherOrbitals(stacked, shell, pairs, own.orbitals());
            Matrix integrals = Matrix.over(own.integrals(), slab.rows(), orbitals.columns());
            for (int mu = 0; mu < functions.size(shell); mu++) {
                gatherIntegrals(slab, shell, mu, pairs, own.integrals());
                Matrix target = out.columnRange((domain.functions().start(k) + mu) * stacked.rows(), stacked.rows());
                context.algebra().multiply(1, Op.PLAIN, integrals, Op.ADJOINT, orbitals, 0, target);
            }
        });
    }

    private Matrix gatherOrbitals(Matrix stacked, int shell, List<Pair> pairs, MemorySegment buffer) {
        long column = (long) stacked.rows() * Double.BYTES;
        int gathered = 0;
        for (Pair pair : pairs) {
            int partner = pair.partnerOf(shell);
            int size = functions.size(partner);
            MemorySegment.copy(
                    stacked.segment(), functions.start(partner) * column, buffer, gathered * column, size * column);
            gathered += size;
        }
        return Matrix.over(buffer, stacked.rows(), gathered);
    }

    private void gatherIntegrals(Matrix slab, int shell, int mu, List<Pair> pairs, MemorySegment buffer) {
        MemorySegment source = slab.segment();
        long column = (long) slab.rows() * Double.BYTES;
        long filled = 0;
        for (Pair pair : pairs) {
            int size = functions.size(pair.partnerOf(shell));
            if (pair.shellB() == shell) {
                MemorySegment.copy(source, (pair.start() + (long) mu * size) * column, buffer, filled, size * column);
            } else {
                for (int nu = 0; nu < size; nu++) {
                    long from = (pair.start() + mu + (long) nu * functions.size(shell)) * column;
                    MemorySegment.copy(source, from, buffer, filled + nu * column, column);
                }
            }
            filled += size * column;
        }
    }
}
