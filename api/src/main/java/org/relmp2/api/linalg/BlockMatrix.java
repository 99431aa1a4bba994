package org.relmp2.api.linalg;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** An immutable matrix of one or four parts that is stored block by block; each part keeps its own blocks. */
@ConsumerType
public interface BlockMatrix {
    /** Returns the blocks of rows. */
    Blocking rows();

    /** Returns the blocks of columns. */
    Blocking columns();

    /** Returns the blocks of rows as this matrix enters a product. */
    default Blocking rows(Op op) {
        return op == Op.PLAIN ? rows() : columns();
    }

    /** Returns the blocks of columns as this matrix enters a product. */
    default Blocking columns(Op op) {
        return op == Op.PLAIN ? columns() : rows();
    }

    /** Returns 1 or 4. */
    int partCount();

    /** Returns a block of one part, or nothing if it was dropped. */
    Optional<Matrix> block(int part, int rowBlock, int columnBlock);

    /** Returns the Frobenius norm of a block of one part; zero if it was dropped. */
    double norm(int part, int rowBlock, int columnBlock);

    /** Returns the number of blocks that are kept, over all parts. */
    long storedBlocks();

    /** Returns a dense copy, with zeros for the dropped blocks. */
    default QMatrix toDense() {
        QMatrix dense = QMatrix.zeros(partCount(), rows().total(), columns().total());
        for (int q = 0; q < partCount(); q++) {
            for (int r = 0; r < rows().count(); r++) {
                for (int c = 0; c < columns().count(); c++) {
                    Matrix target = dense.part(q)
                            .block(
                                    rows().start(r),
                                    columns().start(c),
                                    rows().size(r),
                                    columns().size(c));
                    block(q, r, c).ifPresent(target::assign);
                }
            }
        }
        return dense;
    }
}
