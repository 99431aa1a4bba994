package org.relmp2.mp2.laplace;

import java.util.List;
import org.relmp2.api.Context;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.options.Options;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.mp2.pairs.Buffer;
import org.relmp2.mp2.pairs.ShellPairs;
import org.relmp2.mp2.pairs.SpillingStore;
import org.relmp2.mp2.pairs.Transformation;

/** The tools and buffers that all quadrature points of a worker share, and how the memory is divided among them. */
final class Workshop implements AutoCloseable {
    /** The products being made, two blocks in the store, and the metrics of a domain. */
    private static final int WORKING_BLOCKS = 4;

    private final Basis basis;
    private final SpillingStore store;
    private final Buffer products;
    private final Buffer square;
    private final Transformation transformation;
    private final LocalFit fit;
    private final long productBytes;

    /** Divides the available memory, for blocks about as large as these. */
    Workshop(Frame frame, ThreeIndexIntegrals integrals, List<Block> typical, Context context) {
        basis = frame.basis();
        long block = typical.stream().mapToLong(Block::bytes).max().orElse(0);
        long traces = EnergySum.bytes(integrals.groups().total(), integrals.form());
        long spare = Math.max(0, context.availableMemory() - traces - WORKING_BLOCKS * block);
        long transformationBytes = spare / 2;
        productBytes = block + spare / 10;
        ShellPairs pairs = new ShellPairs(
                basis,
                integrals,
                Screening.forError(context.get(Options.TOLERANCE), context).schwarz());
        transformation = new Transformation(integrals, pairs, transformationBytes, true, context);
        store = new SpillingStore(context, () -> traces + Math.max(0, transformationBytes - transformation.bytes()));
        products = new Buffer(store::makeRoom);
        square = new Buffer(store::makeRoom);
        fit = new LocalFit(integrals, store, context);
    }

    Basis basis() {
        return basis;
    }

    SpillingStore store() {
        return store;
    }

    /** Returns the buffer for a row per fitting function and a column per product. */
    Buffer products() {
        return products;
    }

    /** Returns the size up to which that buffer may hold several blocks. */
    long productBytes() {
        return productBytes;
    }

    /** Returns the buffer for a matrix between two domains. */
    Buffer square() {
        return square;
    }

    Transformation transformation() {
        return transformation;
    }

    LocalFit fit() {
        return fit;
    }

    @Override
    public void close() {
        fit.close();
        square.close();
        products.close();
        store.close();
        transformation.close();
    }
}
