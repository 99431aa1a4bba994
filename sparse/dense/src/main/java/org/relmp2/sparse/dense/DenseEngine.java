package org.relmp2.sparse.dense;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.relmp2.api.Context;
import org.relmp2.api.chem.Molecule;
import org.relmp2.api.linalg.BlockMatrix;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.SparseEngine;
import org.relmp2.quaternion.QAlgebra;

/** Keeps every block and the file's order of atoms: the unscreened result that other engines are measured against. */
@Component(service = SparseEngine.class)
@ServiceProvider(value = SparseEngine.class, resolution = Resolution.OPTIONAL)
public final class DenseEngine implements SparseEngine {
    /** Makes the provider. */
    public DenseEngine() {}

    @Override
    public String name() {
        return "dense";
    }

    @Override
    public String description() {
        return "Dense matrices; nothing is screened.";
    }

    @Override
    public boolean screens() {
        return false;
    }

    @Override
    public int[] atomOrder(Molecule molecule) {
        return IntStream.range(0, molecule.atoms().size()).toArray();
    }

    @Override
    public BlockMatrix store(QMatrix dense, Blocking rows, Blocking columns, double threshold, Context context) {
        return new DenseMatrix(dense.copy(), rows, columns);
    }

    @Override
    public Product multiply(Op opA, BlockMatrix a, Op opB, BlockMatrix b, double threshold, Context context) {
        Blocking inner = a.columns(opA);
        if (!inner.equals(b.rows(opB))) {
            throw new IllegalArgumentException("the factors' inner blocks differ");
        }
        QMatrix product = new QAlgebra(context.algebra()).product(opA, elementsOf(a), opB, elementsOf(b));
        long operations = 2L * a.partCount() * b.partCount() * product.rows() * product.columns() * inner.total();
        return new Product(new DenseMatrix(product, a.rows(opA), b.columns(opB)), operations);
    }

    private static QMatrix elementsOf(BlockMatrix matrix) {
        return matrix instanceof DenseMatrix own ? own.elements() : matrix.toDense();
    }
}
