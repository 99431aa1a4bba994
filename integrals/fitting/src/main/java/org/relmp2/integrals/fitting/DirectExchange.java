package org.relmp2.integrals.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.integrals.fitting.PackedPairs.Pair;

/**
 * The exchange of one block of local orbitals, fitted anew within the block's domain: K = T M Tᴴ for T^P_μi = Σ I^P_μν
 * C_νi. In the Coulomb metric the fit is variational, so what the domain leaves out enters squared.
 */
final class DirectExchange {
    /** The fitting functions whose integrals are computed together. */
    private static final int SLAB_HEIGHT = 400;

    /** Room for more orbitals than this saves little. */
    private static final int MOST_COLUMNS = 192;

    private static final int LEAST_COLUMNS = 4;

    private final ThreeIndexIntegrals integrals;
    private final Context context;
    private final Domain domain;
    private final int[] groups;
    private final Blocking fitting;
    private final Blocking slabs;

    private DirectExchange(Domain domain, ThreeIndexIntegrals integrals, Context context) {
        this.integrals = integrals;
        this.context = context;
        this.domain = domain.compact();
        groups = Arrays.stream(domain.groups())
                .filter(g -> integrals.groups().size(g) > 0)
                .toArray();
        fitting = Blocking.ofSizes(
                Arrays.stream(groups).map(integrals.groups()::size).toArray());
        slabs = fitting.joined(SLAB_HEIGHT);
    }

    /** Returns K over the functions of the block's domain. */
    static QMatrix of(OrbitalBlock block, ThreeIndexIntegrals integrals, Context context) {
        try (Workspace workspace = new Workspace()) {
            return new DirectExchange(block.domain(), integrals, context).build(block, workspace);
        }
    }

    /** Returns the bytes for a domain of so many functions, pairs and fitting functions: the least, or all it can use. */
    static long bytes(long functions, long pairs, long fitting, ThreeIndexIntegrals.Form form, boolean least) {
        return FitFactor.bytes(form, fitting)
                + (SLAB_HEIGHT * pairs + fitting * functions * (least ? LEAST_COLUMNS : MOST_COLUMNS)) * Double.BYTES;
    }

    private QMatrix build(OrbitalBlock block, Workspace workspace) {
        int functions = domain.functions().total();
        int height = IntStream.range(0, slabs.count()).map(slabs::size).max().orElse(0);
        context.requireMemory(
                bytes(functions, domain.pairs().width(), fitting.total(), integrals.form(), true),
                "The direct Fock build");
        ExchangeSum sum = new ExchangeSum(block, context);
        FitFactor factor = new FitFactor(integrals, groups, context.algebra(), workspace);
        Matrix slab = workspace.matrix(height, domain.pairs().width());
        HalfTransform transform =
                new HalfTransform(domain.pairs().functions(), height, MOST_COLUMNS, context, workspace);

        long columnBytes = Math.max(1, (long) fitting.total() * functions * Double.BYTES);
        List<Matrix> batches = block.stackedBatches(
                Math.clamp(context.availableMemory() * 2 / 3 / columnBytes, LEAST_COLUMNS, MOST_COLUMNS));
        Matrix room = workspace.matrix(
                fitting.total(),
                functions * batches.stream().mapToInt(Matrix::rows).max().orElse(0));
        for (Matrix orbitals : batches) {
            Matrix t = room.columnRange(0, orbitals.rows() * functions);
            for (int s = 0; s < slabs.count(); s++) {
                transform.apply(compute(s, slab), orbitals, domain, t.rowRange(slabs.start(s), slabs.size(s)));
            }
            factor.applyTransposed(t);
            sum.add(t.reshape(fitting.total() * orbitals.rows(), functions));
        }
        return sum.finish();
    }

    private Matrix compute(int index, Matrix room) {
        ThreeIndexIntegrals.Batch batch = integrals.batch(Arrays.copyOfRange(
                groups, fitting.blockOf(slabs.start(index)), fitting.blockOf(slabs.end(index) - 1) + 1));
        Matrix slab = room.reshape(slabs.size(index), room.columns());
        List<Pair> pairs = domain.pairs().all();
        context.workers().forEach(pairs.size(), (k, _) -> {
            Pair pair = pairs.get(k);
            batch.compute(pair.shellA(), pair.shellB(), slab.columnRange(pair.start(), pair.width()));
        });
        return slab;
    }
}
