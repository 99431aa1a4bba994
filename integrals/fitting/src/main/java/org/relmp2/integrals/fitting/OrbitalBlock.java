package org.relmp2.integrals.fitting;

import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;

/** Occupied orbitals whose exchange is built together, within one domain. */
record OrbitalBlock(QMatrix orbitals, Domain domain) {
    /** Cuts the orbitals into batches of at most so many real columns, each as Cᵀ with its parts one below the other. */
    List<Matrix> stackedBatches(int columns) {
        Blocking cuts = Blocking.even(orbitals.columns(), columns / orbitals.partCount());
        return IntStream.range(0, cuts.count())
                .mapToObj(b -> stack(orbitals.columnRange(cuts.start(b), cuts.size(b))))
                .toList();
    }

    private static Matrix stack(QMatrix batch) {
        int count = batch.columns();
        return Matrix.of(
                batch.partCount() * count,
                batch.rows(),
                (row, function) -> batch.part(row / count).get(function, row % count));
    }
}
