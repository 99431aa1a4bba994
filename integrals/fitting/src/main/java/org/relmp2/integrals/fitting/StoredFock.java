package org.relmp2.integrals.fitting;

import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.options.ByteSize;
import org.relmp2.api.spi.FockBuilder;
import org.relmp2.api.spi.ThreeIndexIntegrals;

/**
 * Builds J and K from fitted integrals B that are computed once:
 *
 * <pre>T^P_μi = Σ B^P_μν C_νi      K_μν = Σ T^P_μi T^P*_νi      J_μν = Σ B^P_μν Re(T^P_κi C*_κi)</pre>
 */
final class StoredFock implements FockBuilder {
    private final Context context;
    private final PackedPairs pairs;
    private final SlabLayout layout;
    private final FittedSlabs slabs;
    private final Workspace workspace = new Workspace();
    private final Matrix transformed;
    private final List<HalfTransform> transforms;

    /** Computes and stores B. It does not need the integrals afterwards. */
    StoredFock(ThreeIndexIntegrals integrals, PackedPairs pairs, Context context) {
        this.context = context;
        this.pairs = pairs;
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
        transforms = Stream.generate(
                        () -> new HalfTransform(pairs, layout.height(), layout.columns(), context.algebra(), workspace))
                .limit(context.workers().threads())
                .toList();
    }

    @Override
    public QMatrix potential(QMatrix occupied, double accuracy) {
        Blocking cuts = Blocking.even(occupied.columns(), layout.columns() / occupied.partCount());
        List<Matrix> batches = IntStream.range(0, cuts.count())
                .mapToObj(b -> HalfTransform.stack(occupied.columnRange(cuts.start(b), cuts.size(b))))
                .toList();
        ExchangeSum exchange = new ExchangeSum(occupied.partCount(), occupied.rows(), context);
        double[] coulomb = new double[pairs.width()];
        for (int s = 0; s < slabs.count(); s++) {
            Matrix slab = slabs.slab(s);
            double[] density = new double[slab.rows()];
            for (Matrix orbitals : batches) {
                Matrix t = halfTransform(slab, orbitals);
                MatrixVector.addProduct(
                        t, orbitals.segment().toArray(ValueLayout.JAVA_DOUBLE), 0, density, context.workers());
                exchange.add(t.reshape(slab.rows() * orbitals.rows(), orbitals.columns()));
            }
            MatrixVector.addTransposedProduct(slab, density, coulomb, 0, context.workers());
        }
        QMatrix potential = exchange.finish();
        potential.parts().forEach(part -> part.scale(-1));
        potential.part(0).addScaled(2, pairs.unpack(coulomb));
        return potential;
    }

    @Override
    public void close() {
        workspace.close();
        slabs.close();
    }

    private Matrix halfTransform(Matrix slab, Matrix orbitals) {
        Blocking functions = pairs.functions();
        int columns = orbitals.rows();
        Matrix t = transformed.reshape(slab.rows(), columns * functions.total());
        context.workers().forEach(functions.count(), (shell, worker) -> {
            Matrix out = t.columnRange(functions.start(shell) * columns, functions.size(shell) * columns);
            transforms.get(worker).apply(slab, orbitals, shell, pairs.of(shell), out);
        });
        return t;
    }
}
