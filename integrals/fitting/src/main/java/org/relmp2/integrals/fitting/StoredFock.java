package org.relmp2.integrals.fitting;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.spi.Density;
import org.relmp2.api.spi.FockWeights;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.integrals.threeindex.CoulombExchangeBuilder;
import org.relmp2.integrals.threeindex.HalfTransformation;
import org.relmp2.integrals.threeindex.IntegralSlab;
import org.relmp2.integrals.threeindex.ScreenedPairs;

/**
 * Builds J and K from fitted integrals B that are computed once:
 *
 * <pre>J_μν = Σ B^P_μν B^P_κλ D_κλ      K_μν = Σ B^P_μκ D_κλ B^P_λν</pre>
 */
final class StoredFock extends CoulombExchangeBuilder {
    /** The error of single precision in an element of K, over the size of a change. */
    private static final double ROUNDING = 1e-8;

    /** Below so many products of an integral and a column, single precision would not repay the compilation of its kernels. */
    private static final double LEAST_SINGLE_WORK = 1e9;

    private final Context context;
    private final ScreenedPairs pairs;
    private final SlabLayout layout;
    private final FittedSlabs slabs;
    private final Workspace workspace = new Workspace();
    private final DenseExchange.Room room;

    /** Computes and stores B. It does not need the integrals afterwards. */
    StoredFock(ThreeIndexIntegrals integrals, Basis basis, Context context) {
        super(context);
        this.context = context;
        pairs = ScreenedPairs.from(ScreenedPairs.NEGLIGIBLE, integrals, basis);
        int fitting = integrals.groups().total();
        layout = SlabLayout.of(basis.size(), pairs.width(), fitting, integrals.form(), context);
        context.requireMemory(layout.leastMemory(), "The fitted Fock build");
        FittedFock.reportOverflow(layout.disk(), "go to " + context.scratchFolder(), context);
        slabs = new FittedSlabs(fitting, pairs.width(), layout.height(), layout.residentSlabs(), context);
        try {
            slabs.fill(integrals, pairs, context);
        } catch (RuntimeException e) {
            slabs.close();
            throw e;
        }
        room = new DenseExchange.Room(
                new HalfTransformation(context),
                workspace
                        .matrix(layout.height() * layout.columns(), basis.size())
                        .segment(),
                layout.columns(),
                pairs);
    }

    @Override
    public Built build(Density density, FockWeights weights, double accuracy) {
        return build(density, weights, singleSuffices(density, accuracy));
    }

    /** Builds with the exchange in single or in double precision. */
    Built build(Density density, FockWeights weights, boolean single) {
        List<DenseExchange> exchange = IntStream.range(
                        0, weights.exchange() == 0 ? 0 : density.matrix().count())
                .mapToObj(block -> new DenseExchange(density, block, single, room, context))
                .toList();
        Optional<double[]> charge =
                weights.coulomb() == 0 ? Optional.empty() : Optional.of(pairs.pack(density.charge()));
        double[] coulomb = new double[pairs.width()];
        try {
            for (int s = 0; s < slabs.count(); s++) {
                var slab = IntegralSlab.whole(slabs.slab(s));
                charge.ifPresent(packed -> addCoulomb(slab, packed, coulomb));
                exchange.forEach(sum -> sum.add(slab));
            }
        } finally {
            exchange.forEach(DenseExchange::close);
        }
        return new Built(
                charge.map(_ -> pairs.unpack(coulomb)),
                Optional.of(new SpinBlocks(
                                exchange.stream().map(DenseExchange::finish).toList()))
                        .filter(k -> k.count() > 0));
    }

    @Override
    public void close() {
        room.transformation().close();
        workspace.close();
        slabs.close();
    }

    /** The rounding errors of a square would add up to a bias, and those of two factors do not. */
    private boolean singleSuffices(Density density, double accuracy) {
        int columns = density.right().columns();
        double size = DenseExchange.hasHighRank(density)
                ? 5 * density.matrix().norm()
                : density.left().norm() * density.right().norm() / Math.sqrt(columns);
        return !density.hasOneFactor()
                && ROUNDING * size <= accuracy
                && (double) slabs.count()
                                * layout.height()
                                * pairs.width()
                                * columns
                                * density.matrix().partCount()
                        >= LEAST_SINGLE_WORK;
    }

    private void addCoulomb(IntegralSlab slab, double[] density, double[] coulomb) {
        Blocking steps = Blocking.even(pairs.width(), PairClusters.COLUMNS);
        List<CoulombSums.Block> blocks = IntStream.range(0, steps.count())
                .mapToObj(k -> new CoulombSums.Block(
                        slab.values().columnRange(steps.start(k), steps.size(k)), 0, steps.start(k)))
                .toList();
        double[] fitted = new double[slab.values().rows()];
        CoulombSums.project(blocks, density, fitted, context.workers());
        CoulombSums.expand(blocks, fitted, coulomb, context.workers());
    }
}
