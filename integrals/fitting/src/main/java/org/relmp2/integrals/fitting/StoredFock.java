package org.relmp2.integrals.fitting;

import java.util.List;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.options.ByteSize;
import org.relmp2.api.spi.FockBuilder;
import org.relmp2.api.spi.ThreeIndexIntegrals;

/**
 * Builds J and K from fitted integrals B that are computed once:
 *
 * <pre>J_μν = Σ B^P_μν B^P_κλ D_κλ      T^P_μi = Σ B^P_μν C_νi      K_μν = Σ T^P_μi T^P*_νi</pre>
 */
final class StoredFock implements FockBuilder {
    /** The exchange of one block of orbitals, as it grows from slab to slab. */
    private record Exchange(Domain domain, List<Matrix> batches, ExchangeSum sum) {}

    private final Context context;
    private final PackedPairs pairs;
    private final Partition partition;
    private final SlabLayout layout;
    private final FittedSlabs slabs;
    private final Workspace workspace = new Workspace();
    private final Matrix transformed;
    private final HalfTransform transform;

    /** Computes and stores B. It does not need the integrals afterwards. */
    StoredFock(ThreeIndexIntegrals integrals, PackedPairs pairs, Partition partition, Context context) {
        this.context = context;
        this.pairs = pairs;
        this.partition = partition;
        int functions = pairs.functions().total();
        int fitting = integrals.groups().total();
        layout = SlabLayout.of(functions, pairs.width(), fitting, integrals.form(), context);
        context.requireMemory(layout.leastMemory(), "The fitted Fock build");
        if (layout.disk() > 0) {
            context.monitor()
                    .info(ByteSize.format(layout.disk())
                            + " of the SCF's fitted integrals do not fit in memory and go to " + context.scratchFolder()
                            + ".");
        }
        slabs = new FittedSlabs(fitting, pairs.width(), layout.height(), layout.residentSlabs(), context);
        try {
            slabs.fill(integrals, pairs, context);
        } catch (RuntimeException e) {
            slabs.close();
            throw e;
        }
        transformed = workspace.matrix(layout.height() * layout.columns(), functions);
        transform = new HalfTransform(pairs.functions(), layout.height(), layout.columns(), context, workspace);
    }

    @Override
    public QMatrix potential(QMatrix occupied, double accuracy) {
        List<Exchange> exchanges = partition.blocks(occupied, accuracy).stream()
                .map(block -> new Exchange(
                        block.domain(), block.stackedBatches(layout.columns()), new ExchangeSum(block, context)))
                .toList();
        double[] density = pairs.packDensity(occupied, context.algebra());
        double[] coulomb = new double[pairs.width()];
        for (int s = 0; s < slabs.count(); s++) {
            Matrix slab = slabs.slab(s);
            double[] fitted = new double[slab.rows()];
            MatrixVector.addProduct(slab, density, 0, fitted, context.workers());
            MatrixVector.addTransposedProduct(slab, fitted, coulomb, 0, context.workers());
            exchanges.forEach(exchange -> add(slab, exchange));
        }
        QMatrix potential = QMatrix.of(pairs.unpack(coulomb)).withParts(occupied.partCount());
        potential.part(0).scale(2);
        exchanges.forEach(exchange -> exchange.domain().subtract(exchange.sum().finish(), potential));
        return potential;
    }

    @Override
    public void close() {
        workspace.close();
        slabs.close();
    }

    private void add(Matrix slab, Exchange exchange) {
        int functions = exchange.domain().functions().total();
        for (Matrix orbitals : exchange.batches()) {
            Matrix t = transformed.reshape(slab.rows(), orbitals.rows() * functions);
            transform.apply(slab, orbitals, exchange.domain(), t);
            exchange.sum().add(t.reshape(slab.rows() * orbitals.rows(), functions));
        }
    }
}
