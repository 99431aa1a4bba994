package org.relmp2.mp2.pno;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.integrals.threeindex.FittingDomain;
import org.relmp2.integrals.threeindex.MixedMatrix;
import org.relmp2.integrals.threeindex.PerWorker;
import org.relmp2.mp2.pno.ClusterDomains.Domains;
import org.relmp2.sparse.maps.IndexSet;
import org.relmp2.sparse.maps.Submatrices;

/**
 * Lays out two clusters so that (ia|jb) = (V c_ia)ᵀ c_jb is one product. Each orbital is fitted in its own domain, and
 * the potentials V c of a row of tiles are made once, on all functions that its partners use.
 */
final class PairTiles implements AutoCloseable {
    /**
     * Two clusters.
     *
     * @param virtuals the projected orbitals of either
     * @param fock the Fock matrix among them
     * @param probes the {@link VirtualProbes}, with a row for each
     */
    record PairTile(
            int row,
            int column,
            List<OrbitalInTile> rows,
            List<OrbitalInTile> columns,
            IndexSet virtuals,
            QMatrix fock,
            Matrix probes) {}

    private record Potentials(int cluster, FittingDomain domain, List<Matrix> values) {}

    /** With fewer fitting functions, single precision saves nothing worth its rounding. */
    private static final int LEAST_SINGLE = 400;

    private final FittedOrbitals orbitals;
    private final ThreeIndexIntegrals integrals;
    private final QMatrix fock;
    private final Matrix probes;
    private final List<IndexSet> partners;
    private final Context context;
    private final boolean single;
    private final MatrixStack rowMemory;
    private final MatrixStack tileMemory;
    private final PerWorker<MatrixStack> orbitalMemory;
    private @Nullable Potentials potentials;
    private @Nullable PairTile tile;

    /** Prepares tiles; {@code partners} are the clusters that each one has pairs with. */
    PairTiles(
            FittedOrbitals orbitals,
            ThreeIndexIntegrals integrals,
            QMatrix fock,
            Matrix probes,
            List<IndexSet> partners,
            Context context) {
        this.orbitals = orbitals;
        this.integrals = integrals;
        this.fock = fock;
        this.probes = probes;
        this.partners = partners;
        this.context = context;
        single = PnoThresholds.of(context).allowSinglePrecision()
                && integrals.groups().total() >= LEAST_SINGLE;
        rowMemory = new MatrixStack(context.algebra());
        tileMemory = new MatrixStack(context.algebra());
        orbitalMemory = new PerWorker<>(context.workers(), () -> new MatrixStack(context.algebra()));
    }

    /** Returns a tile, valid until another is asked for. */
    PairTile of(int row, int column) {
        if (tile == null || tile.row != row || tile.column != column) {
            tile = lay(row, column);
        }
        return tile;
    }

    @Override
    public void close() {
        rowMemory.close();
        tileMemory.close();
        orbitalMemory.close();
    }

    private PairTile lay(int row, int column) {
        List<FittedOrbital> seconds = orbitals.of(column);
        List<FittedOrbital> firsts = orbitals.of(row);
        try (var _ = context.monitor().phase("potentials", 0)) {
            tileMemory.reset();
            if (potentials == null || potentials.cluster != row) {
                potentials = potentials(row, firsts);
            }
            Domains own = orbitals.domains(row);
            Domains other = orbitals.domains(column);
            IndexSet virtuals = own.virtuals().union(other.virtuals());
            Matrix probed = Submatrices.gather(
                    probes,
                    virtuals,
                    IndexSet.all(probes.columns()),
                    tileMemory.matrix(virtuals.size(), probes.columns()));
            List<IndexSet.Run> shared = other.fitting().sharedWith(potentials.domain);
            List<Matrix> all = potentials.values;
            OrbitalInTile[] placed = new OrbitalInTile[firsts.size() + seconds.size()];
            IntStream.range(0, context.workers().threads())
                    .forEach(worker -> orbitalMemory.get(worker).reset());
            context.workers().forEach(placed.length, (k, worker) -> {
                MatrixStack stack = orbitalMemory.get(worker);
                if (k < firsts.size()) {
                    Matrix there = all.get(k);
                    if (other.fitting().size() < there.rows()) {
                        there = stack.matrix(other.fitting().size(), there.columns());
                        Submatrices.gatherRows(all.get(k), shared, there);
                    }
                    placed[k] = placed(firsts.get(k), there, own.virtuals(), virtuals, probed, stack);
                } else {
                    FittedOrbital j = seconds.get(k - firsts.size());
                    placed[k] = placed(j, j.coefficients().load(stack), other.virtuals(), virtuals, probed, stack);
                }
            });
            List<OrbitalInTile> rows = List.of(placed).subList(0, firsts.size());
            List<OrbitalInTile> columns = List.of(placed).subList(firsts.size(), placed.length);
            int count = virtuals.size();
            QMatrix block =
                    fock.map(part -> Submatrices.gather(part, virtuals, virtuals, tileMemory.matrix(count, count)));
            return new PairTile(row, column, rows, columns, virtuals, block, probed);
        }
    }

    private OrbitalInTile placed(
            FittedOrbital orbital, Matrix products, IndexSet own, IndexSet all, Matrix probed, MatrixStack stack) {
        Matrix virtuals = orbital.virtuals().load(stack);
        if (own.size() < all.size()) {
            Matrix wider = stack.zeros(all.size(), virtuals.columns());
            Submatrices.gatherRows(virtuals, all.sharedWith(own), wider);
            virtuals = wider;
        }
        return new OrbitalInTile(
                orbital,
                virtuals,
                inPrecision(products, stack),
                orbital.marginal().load(stack),
                stack.inner(virtuals, probed.columnRange(0, probed.columns() / 2)));
    }

    private MixedMatrix inPrecision(Matrix products, MatrixStack stack) {
        MixedMatrix exact = new MixedMatrix.Doubles(products);
        if (!single) {
            return exact;
        }
        MixedMatrix rounded = stack.singles(products.rows(), products.columns());
        rounded.assign(exact);
        return rounded;
    }

    private Potentials potentials(int cluster, List<FittedOrbital> members) {
        rowMemory.reset();
        FittingDomain own = orbitals.domains(cluster).fitting();
        FittingDomain wide = partners.get(cluster).stream()
                .mapToObj(k -> orbitals.domains(k).fitting())
                .reduce(own, FittingDomain::union);
        if (integrals.form() == ThreeIndexIntegrals.Form.ORTHONORMAL) {
            return new Potentials(
                    cluster,
                    wide,
                    members.stream().map(i -> i.coefficients().load(rowMemory)).toList());
        }
        Matrix coulomb = tileMemory.matrix(wide.size(), own.size());
        integrals.metric(
                ThreeIndexIntegrals.Metric.COULOMB,
                wide.groups().toArray(),
                own.groups().toArray(),
                coulomb);
        List<Matrix> values = members.stream()
                .map(i -> rowMemory.product(coulomb, i.coefficients().load(tileMemory)))
                .toList();
        tileMemory.reset();
        return new Potentials(cluster, wide, values);
    }
}
