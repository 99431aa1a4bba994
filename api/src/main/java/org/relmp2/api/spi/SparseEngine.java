package org.relmp2.api.spi;

import org.osgi.annotation.versioning.ConsumerType;
import org.relmp2.api.Context;
import org.relmp2.api.Provider;
import org.relmp2.api.chem.Molecule;
import org.relmp2.api.linalg.BlockMatrix;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;

/** Stores matrices by blocks and multiplies them, dropping what is too small to matter. */
@ConsumerType
public interface SparseEngine extends Provider {
    /** A product, and the floating-point operations that it took. */
    record Product(BlockMatrix matrix, long operations) {}

    /** Tells whether it drops anything. If not, algorithms screen nothing by default either. */
    boolean screens();

    /** Returns the atoms in the order that keeps its matrices narrowest. */
    int[] atomOrder(Molecule molecule);

    /** Copies a matrix. It may drop the blocks of each part whose Frobenius norm is below the threshold. */
    BlockMatrix store(QMatrix dense, Blocking rows, Blocking columns, double threshold, Context context);

    /** Returns op(A) op(B). Each block of each part is within twice the threshold of the true one, in Frobenius norm. */
    Product multiply(Op opA, BlockMatrix a, Op opB, BlockMatrix b, double threshold, Context context);
}
