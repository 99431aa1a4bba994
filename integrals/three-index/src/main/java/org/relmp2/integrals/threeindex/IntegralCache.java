package org.relmp2.integrals.threeindex;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.sparse.maps.IndexSet;

/**
 * Room for three-index integrals in the atomic basis: for each group of fitting functions a slab, with a slot for each
 * run of pairs that has been asked for. When the memory is full, the groups that the present pass does not need go first,
 * the oldest ahead. Then go the newest: a pass is likely to come again in the same order, and finds its first groups there.
 */
public final class IntegralCache implements AutoCloseable {
    /** A slab, and those of its runs that the caller must fill. */
    public record Loaded(IntegralSlab slab, IndexSet missing) {}

    private record Room(Workspace workspace, MemorySegment memory) {}

    private record Held(Room room, IndexSet runs, IntegralSlab slab) {}

    private final Blocking runs;
    private final boolean single;
    private final long capacity;
    private final int slot;
    private final LinkedHashMap<Integer, Held> held = new LinkedHashMap<>();
    private long used;

    /** Makes a cache of so many bytes, or of as many as one group needs, for pairs whose columns are cut into these runs. */
    public IntegralCache(Blocking runs, boolean single, long capacity) {
        this.runs = runs;
        this.single = single;
        this.capacity = capacity;
        slot = slotWidth(runs);
    }

    /** Returns the columns of a slot. They are even, so that each slot starts on a whole double. */
    public static int slotWidth(Blocking runs) {
        int widest = IntStream.range(0, runs.count()).map(runs::size).max().orElse(0);
        return widest + widest % 2;
    }

    /** Returns the runs that it has of a group. */
    public IndexSet runsOf(int group) {
        Held found = held.get(group);
        return found == null ? IndexSet.EMPTY : found.runs;
    }

    /** Tells whether it could add some runs to those of a group and lose nothing. A slab that grows is copied. */
    public boolean hasRoom(int group, int rows, IndexSet wanted) {
        return bytes(rows, runsOf(group).union(wanted)) <= capacity - used;
    }

    /**
     * Returns a slab with some runs of a group, which is valid while the group is held.
     *
     * @param inPass tells the groups of the present pass
     */
    public Loaded load(int group, int rows, IndexSet wanted, IntPredicate inPass) {
        Held old = held.remove(group);
        IndexSet kept = old == null ? IndexSet.EMPTY : old.runs;
        long oldBytes = old == null ? 0 : old.room.memory.byteSize();
        if (bytes(rows, kept.union(wanted)) > Math.max(oldBytes, capacity - used)) {
            kept = kept.intersection(wanted);
        }
        long bytes = bytes(rows, kept.union(wanted));
        Held next;
        if (old != null && bytes <= oldBytes) {
            next = placed(group, rows, old.room, kept, wanted, old.slab);
        } else if (old != null && oldBytes + bytes <= capacity) {
            next = placed(group, rows, room(bytes, inPass), IndexSet.EMPTY, kept.union(wanted), null);
            kept.stream().forEach(run -> next.slab.run(run).assign(old.slab.run(run)));
            free(old.room);
        } else {
            if (old != null) {
                free(old.room);
            }
            kept = IndexSet.EMPTY;
            next = placed(group, rows, room(bytes(rows, wanted), inPass), kept, wanted, null);
        }
        held.put(group, next);
        return new Loaded(next.slab, wanted.without(kept));
    }

    /** Returns the bytes that it may yet take. */
    public long room() {
        return Math.max(0, capacity - used);
    }

    /** Returns the bytes that it holds. */
    public long bytes() {
        return used;
    }

    @Override
    public void close() {
        held.values().forEach(group -> free(group.room));
        held.clear();
    }

    private long bytes(int rows, IndexSet some) {
        return MixedMatrix.bytes(rows, (long) some.size() * slot, single) + DirectContraction.PADDING;
    }

    /** Leaves the kept runs where they are, and gives the others the free slots. */
    private Held placed(int group, int rows, Room room, IndexSet kept, IndexSet wanted, @Nullable IntegralSlab before) {
        int[] places = new int[runs.count()];
        Arrays.setAll(
                places,
                run -> kept.contains(run) ? Objects.requireNonNull(before).places()[run] : -1);
        IndexSet taken = IndexSet.of(kept.stream().map(run -> places[run] / slot));
        int free = 0;
        for (int run : wanted.without(kept).toArray()) {
            while (taken.contains(free)) {
                free++;
            }
            places[run] = free++ * slot;
        }
        int columns = Arrays.stream(places).filter(place -> place >= 0).max().orElse(-slot) + slot;
        MixedMatrix values = MixedMatrix.over(room.memory, rows, columns, single);
        return new Held(room, kept.union(wanted), new IntegralSlab(group, runs, places, values));
    }

    /** Fresh memory is slow to clear, so that of a group which must go is used again if it is large enough. */
    private Room room(long bytes, IntPredicate inPass) {
        while (used + bytes > capacity && !held.isEmpty()) {
            Map.Entry<Integer, Held> victim = held.entrySet().stream()
                    .filter(entry -> !inPass.test(entry.getKey()))
                    .findFirst()
                    .orElseGet(held::lastEntry);
            Room room = victim.getValue().room;
            held.remove(victim.getKey());
            if (room.memory.byteSize() >= bytes) {
                return room;
            }
            free(room);
        }
        Workspace workspace = new Workspace();
        used += bytes;
        return new Room(workspace, workspace.allocate(bytes));
    }

    private void free(Room room) {
        used -= room.memory.byteSize();
        room.workspace.close();
    }
}
