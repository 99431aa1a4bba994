package org.relmp2.integrals.fitting;

import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.Context;
import org.relmp2.api.ScratchFile;
import org.relmp2.integrals.threeindex.IntegralCache.Loaded;
import org.relmp2.integrals.threeindex.IntegralSlab;
import org.relmp2.sparse.maps.IndexSet;

/** The integrals of sites with runs of pairs that lie in a scratch file, as far as its share of the disk goes. */
final class SpilledRuns implements AutoCloseable {
    private record Page(int site, int run) {}

    private final Context context;
    private final Map<Page, Long> positions = new HashMap<>();
    private @Nullable ScratchFile file;
    private long room;

    SpilledRuns(long bytes, Context context) {
        this.context = context;
        room = bytes;
    }

    long room() {
        return room;
    }

    /** Reads what it has of the runs of some slabs, and returns what each still lacks. */
    List<Loaded> read(List<IntegralSlab> slabs) {
        context.workers().forEach(positions.isEmpty() ? 0 : slabs.size(), (k, _) -> {
            IntegralSlab slab = slabs.get(k);
            for (int run : runs(slab, true).toArray()) {
                long position = Objects.requireNonNull(positions.get(new Page(slab.site(), run)));
                file().read(position, slab.run(run).contents());
            }
        });
        return slabs.stream().map(slab -> new Loaded(slab, runs(slab, false))).toList();
    }

    /** Takes the runs that some slabs lacked. */
    void write(List<Loaded> filled) {
        for (Loaded site : filled) {
            for (int run : site.missing().toArray()) {
                MemorySegment values = site.slab().run(run).contents();
                if (values.byteSize() <= room) {
                    room -= values.byteSize();
                    long position = file().reserve(Math.ceilDiv(values.byteSize(), Double.BYTES));
                    file().write(position, values);
                    positions.put(new Page(site.slab().site(), run), position);
                }
            }
        }
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
    }

    private ScratchFile file() {
        if (file == null) {
            file = context.scratchFile();
        }
        return file;
    }

    private IndexSet runs(IntegralSlab slab, boolean stored) {
        return IndexSet.where(
                slab.runs().count(),
                run -> slab.has(run) && positions.containsKey(new Page(slab.site(), run)) == stored);
    }
}
