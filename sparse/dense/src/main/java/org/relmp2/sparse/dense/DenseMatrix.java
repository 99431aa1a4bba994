package org.relmp2.sparse.dense;

import java.util.Optional;
import org.relmp2.api.linalg.BlockMatrix;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;

/** A dense matrix whose blocks are views. */
record DenseMatrix(QMatrix elements, Blocking rows, Blocking columns) implements BlockMatrix {
    DenseMatrix {
        if (elements.rows() != rows.total() || elements.columns() != columns.total()) {
            throw new IllegalArgumentException("the blocks do not cover " + elements.part(0));
        }
    }

    @Override
    public int partCount() {
        return elements.partCount();
    }

    @Override
    public Optional<Matrix> block(int part, int rowBlock, int columnBlock) {
        return Optional.of(view(part, rowBlock, columnBlock));
    }

    @Override
    public double norm(int part, int rowBlock, int columnBlock) {
        return view(part, rowBlock, columnBlock).norm();
    }

    @Override
    public long storedBlocks() {
        return (long) partCount() * rows.count() * columns.count();
    }

    @Override
    public QMatrix toDense() {
        return elements.copy();
    }

    private Matrix view(int part, int r, int c) {
        return elements.part(part).block(rows.start(r), columns.start(c), rows.size(r), columns.size(c));
    }
}
