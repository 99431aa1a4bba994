package org.relmp2.integrals.fitting;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.integrals.threeindex.Bytes;
import org.relmp2.integrals.threeindex.IntegralCache.Loaded;
import org.relmp2.integrals.threeindex.IntegralSlab;
import org.relmp2.integrals.threeindex.MixedMatrix;
import org.relmp2.integrals.threeindex.SpillingStore;
import org.relmp2.integrals.threeindex.StoredMatrix;
import org.relmp2.sparse.maps.IndexSet;

/** The integrals of sites with runs of pairs that lie in a scratch file, as far as its share of the disk goes. */
final class SpilledRuns implements AutoCloseable {
    private record Page(int site, int run) {}

    private final SpillingStore store;
    private final Context context;
    private final Map<Page, StoredMatrix> pages = new HashMap<>();
    private long room;

    SpilledRuns(long bytes, Context context) {
        this.context = context;
        store = new SpillingStore(context);
        room = bytes;
    }

    long room() {
        return room;
    }

    /** Reads what it has of the runs of some slabs, and returns what each still lacks. */
    List<Loaded> read(List<IntegralSlab> slabs) {
        context.workers()
                .forEach(
                        pages.isEmpty() ? 0 : slabs.size(),
                        (k, _) -> runs(slabs.get(k), true).stream().forEach(run -> {
                            Matrix values = asDoubles(slabs.get(k), run);
                            Objects.requireNonNull(
                                            pages.get(new Page(slabs.get(k).site(), run)))
                                    .read(0, 1, values);
                        }));
        return slabs.stream().map(slab -> new Loaded(slab, runs(slab, false))).toList();
    }

    /** Takes the runs that some slabs lacked. */
    void write(List<Loaded> filled) {
        for (Loaded site : filled) {
            site.missing().stream().forEach(run -> {
                Matrix values = asDoubles(site.slab(), run);
                if (Bytes.of(values.rows(), 1) <= room) {
                    room -= Bytes.of(values.rows(), 1);
                    StoredMatrix place = store.onDisk(values.rows(), 1);
                    place.write(0, values, values);
                    pages.put(new Page(site.slab().site(), run), place);
                }
            });
        }
    }

    @Override
    public void close() {
        store.close();
    }

    private IndexSet runs(IntegralSlab slab, boolean stored) {
        return IndexSet.where(
                slab.runs().count(), run -> slab.has(run) && pages.containsKey(new Page(slab.site(), run)) == stored);
    }

    /** The file holds doubles, so two singles go as one. A slot has room for that. */
    private static Matrix asDoubles(IntegralSlab slab, int run) {
        MixedMatrix all = slab.values();
        long first = MixedMatrix.bytes(all.rows(), slab.places()[run], all.single());
        long bytes = MixedMatrix.bytes(all.rows(), slab.runs().size(run), all.single());
        return Matrix.over(all.segment().asSlice(first), Math.toIntExact(Math.ceilDiv(bytes, Double.BYTES)), 1);
    }
}
