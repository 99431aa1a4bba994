package org.relmp2.integrals.threeindex;

import java.lang.foreign.MemorySegment;
import java.util.List;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.integrals.threeindex.ScreenedPairs.Pair;
import org.relmp2.sparse.maps.IndexSet;
import org.relmp2.sparse.maps.IndexSet.Run;
import org.relmp2.sparse.maps.Submatrices;

/**
 * Forms T^P_μi = Σ_ν I^P_μν C_νi, the first step of Hartree-Fock exchange and of MP2. It sums over the ν that pair with μ and lie in a
 * support, for all targets at once.
 */
public final class HalfTransformation implements AutoCloseable {

    /** A target, its functions μ by shell, and where its rows lie among those that are gathered. */
    private record Placed(HalfTarget target, Blocking functions, List<Run> rows) {
        Matrix out(int shell, int mu) {
            return target.out().apply(functions.start(target.reach().positionOf(shell)) + mu);
        }
    }

    private final Context context;
    private final PerWorker<ShellContraction> contractions;

    /** Prepares the threads' buffers, which grow as needed. */
    public HalfTransformation(Context context) {
        this.context = context;
        contractions = new PerWorker<>(context.workers(), () -> new ShellContraction(context.algebra()));
    }

    /** Returns the bytes of its buffers, for so many basis functions, rows P and real columns i. */
    public static long bytes(int functions, long rows, long columns, Context context) {
        return context.workers().threads() * ShellContraction.bytes(functions, rows, columns);
    }

    /** Fills the output of every target from the integrals of these pairs. */
    public void apply(ScreenedPairs pairs, PairIntegrals integrals, List<HalfTarget> targets) {
        IndexSet rows = IndexSet.unionOf(targets.stream().map(HalfTarget::rows));
        IndexSet shells = IndexSet.unionOf(targets.stream().map(HalfTarget::reach));
        List<Placed> placed = targets.stream()
                .map(t -> new Placed(
                        t, t.reach().blocking(pairs.functions()), t.rows().sharedWith(rows)))
                .toList();
        context.workers().forEach(shells.size(), (k, worker) -> {
            int shell = shells.get(k);
            List<Placed> reaching = placed.stream()
                    .filter(p -> p.target.reach().contains(shell))
                    .toList();
            List<Pair> partners = pairs.of(shell).stream()
                    .filter(pair -> supports(reaching, pair.partnerOf(shell)))
                    .toList();
            var columns = new ShellPartners(shell, partners, pairs.functions());
            transform(shell, columns, integrals, rows, reaching, contractions.get(worker));
        });
    }

    @Override
    public void close() {
        contractions.close();
    }

    private static void transform(
            int shell,
            ShellPartners partners,
            PairIntegrals integrals,
            IndexSet rows,
            List<Placed> targets,
            ShellContraction contraction) {
        Blocking columns = Blocking.ofSizes(
                targets.stream().mapToInt(p -> p.target.stacked().rows()).toArray());
        Matrix orbitals = contraction.coefficients(columns.total(), partners.functions().length);
        for (int t = 0; t < targets.size(); t++) {
            gatherColumns(
                    targets.get(t).target.stacked(),
                    partners.functions(),
                    orbitals.rowRange(columns.start(t), columns.size(t)));
        }
        contraction.apply(partners, integrals, rows.runs(), Op.ADJOINT, orbitals, (values, mu) -> {
            for (int t = 0; t < targets.size(); t++) {
                Placed target = targets.get(t);
                Submatrices.gatherRows(
                        values.columnRange(columns.start(t), columns.size(t)), target.rows, target.out(shell, mu));
            }
        });
    }

    private static void gatherColumns(Matrix stacked, int[] functions, Matrix out) {
        long bytes = Bytes.of(stacked.rows(), 1);
        for (int k = 0; k < functions.length; k++) {
            long from = Bytes.of(stacked.stride(), functions[k]);
            MemorySegment.copy(stacked.segment(), from, out.segment(), Bytes.of(out.stride(), k), bytes);
        }
    }

    private static boolean supports(List<Placed> targets, int shell) {
        for (Placed placed : targets) {
            if (placed.target.support().contains(shell)) {
                return true;
            }
        }
        return false;
    }
}
