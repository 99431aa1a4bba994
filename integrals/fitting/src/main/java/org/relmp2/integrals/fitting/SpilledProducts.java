package org.relmp2.integrals.fitting;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.relmp2.api.Context;
import org.relmp2.api.ScratchFile;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.integrals.threeindex.Buffer;
import org.relmp2.integrals.threeindex.MixedMatrix;

/** Products in a scratch file. They are written for some sites of all groups at a time, and read group by group. */
final class SpilledProducts implements AutoCloseable {
    /** The columns that pass through a buffer together. */
    private static final int WIDTH = 1024;

    /** Some columns of the near or the far products, in the rows of a domain from one on. */
    private record Block(int matrix, int row, int height, int column, int width, long position) {}

    private final Context context;
    private final ScratchFile file;

    /** A group is known by its first orbital, on any sites. */
    private final IdentityHashMap<ExchangeOrbital, List<Block>> blocks = new IdentityHashMap<>();

    private final IdentityHashMap<ExchangeOrbital, Integer> rows = new IdentityHashMap<>();

    SpilledProducts(Context context) {
        this.context = context;
        file = context.scratchFile();
    }

    /** Takes the next rows of a group. */
    void write(GroupProducts part) {
        ExchangeOrbital key = part.group().orbitals().getFirst();
        int height = part.group().domain().size();
        int row = rows.merge(key, height, Integer::sum) - height;
        for (int m = 0; m < part.matrices().size(); m++) {
            MixedMatrix all = part.matrices().get(m);
            for (int column = 0; column < all.columns(); column += WIDTH) {
                MixedMatrix some = all.columnRange(column, Math.min(WIDTH, all.columns() - column));
                long position = file.reserve(Math.ceilDiv(some.contents().byteSize(), Double.BYTES));
                file.write(position, some.contents());
                blocks.computeIfAbsent(key, _ -> new ArrayList<>())
                        .add(new Block(m, row, height, column, some.columns(), position));
            }
        }
    }

    /** Fills in all rows of a group. */
    void read(GroupProducts whole) {
        List<Block> own = blocks.getOrDefault(whole.group().orbitals().getFirst(), List.of());
        Blocking shares = Blocking.even(
                own.size(), Math.ceilDiv(own.size() + 1, context.workers().threads()));
        context.workers().forEach(shares.count(), (share, _) -> {
            try (Buffer buffer = new Buffer()) {
                for (Block block : own.subList(shares.start(share), shares.end(share))) {
                    MixedMatrix target = whole.matrices()
                            .get(block.matrix)
                            .block(block.row, block.column, block.height, block.width);
                    MixedMatrix values = MixedMatrix.in(buffer, block.height, block.width, target.single());
                    file.read(block.position, values.contents());
                    target.assign(values);
                }
            }
        });
    }

    @Override
    public void close() {
        file.close();
    }
}
