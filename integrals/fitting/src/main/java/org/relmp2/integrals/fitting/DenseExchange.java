package org.relmp2.integrals.fitting;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.api.spi.Density;
import org.relmp2.integrals.threeindex.HalfTransformation;
import org.relmp2.integrals.threeindex.IntegralSlab;
import org.relmp2.integrals.threeindex.MixedMatrix;
import org.relmp2.integrals.threeindex.ScreenedPairs;

/** Sums K of one block over slabs of fitted integrals B, from the products T^P_μi = Σ B^P_μν C_νi of its factors. */
final class DenseExchange implements AutoCloseable {
    /** What the blocks of a build share: the transformation, and room for so many real columns of its products. */
    record Room(HalfTransformation transformation, MemorySegment products, int columns, ScreenedPairs pairs) {
        Blocking shells() {
            return pairs.functions();
        }
    }

    /** The same columns of the factors: of one, or of the left and the right. */
    private record Batch(List<DenseColumns> sides, boolean quaternions) {}

    /** The columns of a triangular factor that are taken together. More would leave fewer of its zeros out. */
    private static final int TRIANGLE_COLUMNS = 64;

    private final Room room;
    private final boolean single;
    private final List<Batch> batches = new ArrayList<>();
    private final @Nullable PairedExchange paired;
    private final FactorExchange factors;

    DenseExchange(Density density, int block, boolean single, Room room, Context context) {
        this.room = room;
        this.single = single;
        Pairing pairing = density.pairing();
        QMatrix matrix = density.matrix().get(block);
        int functions = room.shells().total();
        boolean square = density.hasOneFactor() && pairing != Pairing.SPINORS;
        paired = square ? new PairedExchange(functions, matrix.partCount(), context) : null;
        factors = new FactorExchange(
                new ExchangeMatrix(pairing, matrix.partCount(), square ? 0 : functions), functions, context.algebra());
        if (density.hasOneFactor()) {
            cut(pairing, List.of(density.left().get(block)), room.columns);
        } else if (hasHighRank(density)) {
            cut(pairing, List.of(lowerHalf(matrix), QMatrix.of(Matrix.identity(matrix.rows()))), TRIANGLE_COLUMNS);
        } else {
            cut(pairing, List.of(density.left().get(block), density.right().get(block)), room.columns);
        }
    }

    /** Tells whether a change of the density has so many columns that its matrix is the cheaper way to it. */
    static boolean hasHighRank(Density density) {
        return !density.hasOneFactor()
                && 3 * density.right().get(0).columns()
                        > 2 * density.right().get(0).rows();
    }

    void add(IntegralSlab slab) {
        int height = slab.values().rows();
        for (Batch batch : batches) {
            Blocking rows = Blocking.ofSizes(batch.sides.stream()
                    .mapToInt(side -> height * side.columns().size())
                    .toArray());
            MixedMatrix products =
                    MixedMatrix.over(room.products, rows.total(), room.shells().total(), single);
            List<HalfTransformation.Target> targets = new ArrayList<>();
            List<List<FactorExchange.Part>> parts = new ArrayList<>();
            for (DenseColumns side : batch.sides) {
                MixedMatrix own = products.rowRange(rows.start(parts.size()), rows.size(parts.size()));
                targets.add(side.into(own, room.shells()));
                parts.add(side.partsIn(own));
            }
            if (batch.sides.getFirst().support().equals(batch.sides.getLast().support())) {
                room.transformation.apply(room.pairs, List.of(slab), _ -> true, targets);
            } else {
                targets.forEach(
                        target -> room.transformation.apply(room.pairs, List.of(slab), _ -> true, List.of(target)));
            }
            if (paired != null) {
                paired.add(((MixedMatrix.Doubles) products).matrix());
            } else if (parts.size() == 1) {
                factors.addSquare(parts.getFirst());
            } else if (batch.quaternions) {
                factors.addQuaternions(parts.getFirst(), parts.getLast());
            } else {
                factors.add(parts.getFirst(), parts.getLast());
            }
        }
    }

    /** Ends the sum and returns K. */
    QMatrix finish() {
        return paired != null ? paired.finish() : factors.finish();
    }

    @Override
    public void close() {
        factors.close();
    }

    private void cut(Pairing pairing, List<QMatrix> given, int mostColumns) {
        List<QMatrix> sides = new ArrayList<>(
                ExchangeMatrix.partsOf(pairing, new SpinBlocks(given)).blocks());
        int parts = sides.stream().mapToInt(QMatrix::partCount).sum();
        boolean quaternions = pairing == Pairing.PAIRED && parts == 8;
        if (quaternions) {
            sides.set(1, sides.get(1).adjoint().map(Matrix::transposed));
        }
        Blocking cuts = Blocking.even(sides.getFirst().columns(), Math.min(mostColumns, room.columns / parts));
        for (int b = 0; b < cuts.count(); b++) {
            int batch = b;
            List<DenseColumns> columns = sides.stream()
                    .map(side -> side.columnRange(cuts.start(batch), cuts.size(batch)))
                    .map(side -> DenseColumns.of(side, quaternions || paired != null, room.shells()))
                    .toList();
            if (columns.stream().noneMatch(side -> side.support().isEmpty())) {
                batches.add(new Batch(columns, quaternions));
            }
        }
    }

    /** Returns the lower triangular L with D = (L + Lᴴ) / 2. */
    private static QMatrix lowerHalf(QMatrix density) {
        return density.map(d -> Matrix.of(d.rows(), d.columns(), (r, c) -> r < c ? 0 : (r == c ? 1 : 2) * d.get(r, c)));
    }
}
