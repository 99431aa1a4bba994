package org.relmp2.sparse.bcsr;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.relmp2.api.Citation;
import org.relmp2.api.Context;
import org.relmp2.api.Workers;
import org.relmp2.api.chem.Molecule;
import org.relmp2.api.linalg.BlockMatrix;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.SparseEngine;

/** Stores matrices as block compressed sparse rows, and skips the block products that cannot matter. */
@Component(service = SparseEngine.class)
@ServiceProvider(value = SparseEngine.class, resolution = Resolution.OPTIONAL)
public final class BcsrEngine implements SparseEngine {
    /** Makes the provider. */
    public BcsrEngine() {}

    @Override
    public String name() {
        return "bcsr";
    }

    @Override
    public String description() {
        return "Block compressed sparse rows, screened by the norm of each block and part.";
    }

    @Override
    public List<Citation> citations() {
        return List.of(new Citation(
                "U. Borštnik, J. VandeVondele, V. Weber and J. Hutter",
                "Sparse matrix multiplication: The distributed block-compressed sparse row library",
                "Parallel Comput. 40, 47 (2014)",
                Optional.empty()));
    }

    @Override
    public boolean screens() {
        return true;
    }

    @Override
    public int[] atomOrder(Molecule molecule) {
        return new CuthillMcKee(molecule.atoms()).reversedOrder();
    }

    @Override
    public BlockMatrix store(QMatrix dense, Blocking rows, Blocking columns, double threshold, Context context) {
        return BcsrMatrix.of(dense, rows, columns, threshold, context.workers());
    }

    @Override
    public Product multiply(Op opA, BlockMatrix a, Op opB, BlockMatrix b, double threshold, Context context) {
        if (!a.columns(opA).equals(b.rows(opB))) {
            throw new IllegalArgumentException("the factors' inner blocks differ");
        }
        Workers workers = context.workers();
        return new FilteredProduct(oriented(opA, a, workers), oriented(opB, b, workers), threshold, context.algebra())
                .compute(workers);
    }

    /** Returns op(M) in this engine's storage: a product reads both factors by rows. */
    private static BcsrMatrix oriented(Op op, BlockMatrix m, Workers workers) {
        BcsrMatrix own = m instanceof BcsrMatrix same
                ? same
                : BcsrMatrix.of(m.toDense(), m.rows(), m.columns(), Double.MIN_VALUE, workers);
        return op == Op.PLAIN ? own : own.adjoint(workers);
    }
}
