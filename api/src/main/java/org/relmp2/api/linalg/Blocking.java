package org.relmp2.api.linalg;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A range of indices from 0, cut into consecutive blocks. */
public final class Blocking {
    private final int[] starts;

    private Blocking(int[] starts) {
        this.starts = starts;
    }

    /** Makes blocks of these sizes. */
    public static Blocking ofSizes(int... sizes) {
        int[] starts = new int[sizes.length + 1];
        for (int b = 0; b < sizes.length; b++) {
            starts[b + 1] = Math.addExact(starts[b], sizes[b]);
        }
        return new Blocking(starts);
    }

    /** Cuts a range into the fewest nearly equal blocks that hold at most {@code largest} indices. */
    public static Blocking even(int total, int largest) {
        int count = Math.ceilDiv(total, largest);
        return new Blocking(IntStream.rangeClosed(0, count)
                .map(b -> (int) ((long) b * total / Math.max(count, 1)))
                .toArray());
    }

    /** Joins neighbouring blocks while they stay within {@code largest} indices. It never splits one. */
    public Blocking joined(int largest) {
        IntStream.Builder cuts = IntStream.builder().add(0);
        int open = 0;
        for (int b = 1; b <= count(); b++) {
            if (starts[b] > open && (b == count() || starts[b + 1] - open > largest)) {
                open = starts[b];
                cuts.add(open);
            }
        }
        return new Blocking(cuts.build().toArray());
    }

    /** Returns the number of blocks. */
    public int count() {
        return starts.length - 1;
    }

    /** Returns the number of indices. */
    public int total() {
        return starts[count()];
    }

    /** Returns the first index of a block. */
    public int start(int block) {
        return starts[block];
    }

    /** Returns the index after a block's last. */
    public int end(int block) {
        return starts[block + 1];
    }

    /** Returns the number of indices in a block. */
    public int size(int block) {
        return end(block) - start(block);
    }

    /** Returns the block that holds an index. */
    public int blockOf(int index) {
        Objects.checkIndex(index, total());
        int found = Arrays.binarySearch(starts, index);
        int block = found >= 0 ? found : -found - 2;
        while (end(block) <= index) {
            block++;
        }
        return block;
    }

    /** Returns the indices of these blocks, in this order. */
    public int[] indicesOf(int... blocks) {
        return Arrays.stream(blocks)
                .flatMap(b -> IntStream.range(start(b), end(b)))
                .toArray();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Blocking b && Arrays.equals(starts, b.starts);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(starts);
    }
}
