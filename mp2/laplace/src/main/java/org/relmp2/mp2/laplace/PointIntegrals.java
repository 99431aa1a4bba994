package org.relmp2.mp2.laplace;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.mp2.pairs.Span;
import org.relmp2.mp2.pairs.Target;

/** The fitted blocks of one quadrature point, each made when it is first asked for. */
final class PointIntegrals {
    /** Blocks that are transformed together share the work on the integrals. */
    static final int MOST_TOGETHER = 4;

    private final List<Block> blocks;
    private final QMatrix virtual;
    private final Screening screening;
    private final Workshop shop;
    private final Context context;
    private final Map<Integer, FittedBlock> fitted = new HashMap<>();

    PointIntegrals(List<Block> blocks, QMatrix virtual, Screening screening, Workshop shop, Context context) {
        this.blocks = blocks;
        this.virtual = virtual;
        this.screening = screening;
        this.shop = shop;
        this.context = context;
    }

    List<Block> blocks() {
        return blocks;
    }

    /** Returns the blocks up to this one that may share a virtual column with it. */
    int[] partners(int block) {
        return IntStream.rangeClosed(0, block)
                .filter(other -> overlap(block, other))
                .toArray();
    }

    /** Returns a block's products. */
    FittedBlock fitted(int block) {
        if (!fitted.containsKey(block)) {
            compute(block);
        }
        return Objects.requireNonNull(fitted.get(block));
    }

    /** Returns a block's coefficients, valid until two others have been asked for. */
    Matrix coefficients(int block) {
        fitted(block);
        return shop.store().get(Stored.COEFFICIENTS.key(block));
    }

    /** Frees the blocks up to this one; with {@code forPartners}, only those that no later block pairs with. */
    void release(int block, boolean forPartners) {
        for (int done :
                IntStream.rangeClosed(0, block).filter(fitted::containsKey).toArray()) {
            shop.store().remove(Stored.INTEGRALS.key(done));
            if (!forPartners || IntStream.range(block + 1, blocks.size()).noneMatch(later -> overlap(done, later))) {
                shop.store().remove(Stored.COEFFICIENTS.key(done));
                fitted.remove(done);
            }
        }
    }

    private boolean overlap(int block, int other) {
        return blocks.get(block).sharesVirtuals(blocks.get(other));
    }

    private void compute(int first) {
        int end = first + 1;
        long bytes = blocks.get(first).bytes();
        while (end < Math.min(blocks.size(), first + MOST_TOGETHER)
                && !fitted.containsKey(end)
                && bytes + blocks.get(end).bytes() <= shop.productBytes()) {
            bytes += blocks.get(end++).bytes();
        }
        MemorySegment memory = shop.products().memory(bytes);
        List<Target> targets = new ArrayList<>();
        for (Block block : blocks.subList(first, end)) {
            targets.add(target(block, Matrix.over(memory, block.domain().size(), block.productColumns())));
            memory = memory.asSlice(block.bytes());
        }
        shop.transformation().apply(targets);
        try (var _ = context.monitor().phase("fit", 0)) {
            for (int b = first; b < end; b++) {
                fitted.put(
                        b,
                        shop.fit().fit(b, blocks.get(b), targets.get(b - first).out(), screening));
            }
        }
    }

    private Target target(Block block, Matrix out) {
        Span rows = block.reach().expand(shop.basis().functionsByShell());
        int[] columns = block.virtuals().stream().toArray();
        return new Target(
                block.domain(),
                block.coefficients(),
                block.support(),
                block.reach(),
                virtual.map(m -> m.rowRange(rows.first(), rows.size()).selectColumns(columns)),
                out);
    }
}
