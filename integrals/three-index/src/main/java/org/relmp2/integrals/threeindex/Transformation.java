package org.relmp2.integrals.threeindex;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.integrals.threeindex.ScreenedPairs.Pair;
import org.relmp2.integrals.threeindex.ScreenedPairs.PairRun;
import org.relmp2.quaternion.QAlgebra;
import org.relmp2.quaternion.Units;
import org.relmp2.sparse.maps.IndexSet;

/**
 * Transforms three-index integrals to occupied and virtual orbitals, one batch of fitting functions at a time. The
 * targets of a call share one pass over the integrals, and neighbours in their list share products.
 */
public final class Transformation implements AutoCloseable {
    private static final int LARGEST_BATCH = 320;
    private static final long LARGEST_HALF_BYTES = 192 << 20;

    /** The integrals of a batch are computed and kept in runs of so many columns, and of so many of the widest pairs. */
    private static final int RUN_COLUMNS = 400;

    private static final int RUN_PAIRS = 8;

    /** More real columns than this make a product no faster. */
    private static final int MOST_COLUMNS = 256;

    /** Consecutive occupied columns of a target, with L̲ᴴ as real rows, and the number of functions that they reach. */
    private record Slice(TransformationTarget target, int first, Matrix stacked, int reached) {
        long bytes(int rows) {
            return Bytes.of((long) rows * reached, stacked.rows());
        }
    }

    private final ThreeIndexIntegrals integrals;
    private final ScreenedPairs pairs;
    private final List<PairRun> runs;
    private final Context context;
    private final QAlgebra algebra;
    private final List<FittingDomain> batches;
    private final IntegralCache cache;
    private final HalfTransformation half;
    private final Buffer halves = new Buffer();
    private final long halfBytes;

    /**
     * Prepares transformations within so many bytes, or within the least that one group of fitting functions needs.
     *
     * @param reuse whether it will be called often enough to keep integrals between calls
     */
    public Transformation(
            ThreeIndexIntegrals integrals, ScreenedPairs pairs, long memory, boolean reuse, Context context) {
        this.integrals = integrals;
        this.pairs = pairs.compact();
        runs = this.pairs.runs(Math.max(
                RUN_COLUMNS,
                RUN_PAIRS * pairs.all().stream().mapToInt(Pair::width).max().orElse(0)));
        Blocking columns =
                Blocking.ofSizes(runs.stream().mapToInt(PairRun::width).toArray());
        this.context = context;
        algebra = new QAlgebra(context.algebra());
        halfBytes = Math.min(memory / 4, LARGEST_HALF_BYTES);
        long cacheBytes = (memory - halfBytes) / 8 * 7;
        long rowBytes = Bytes.of(Math.max(1, runs.size()), Math.max(1, IntegralCache.slotWidth(columns)));
        batches = FittingDomain.all(integrals.groups()).batches(Math.clamp(cacheBytes / rowBytes, 1, LARGEST_BATCH));
        cache = new IntegralCache(columns, false, reuse ? cacheBytes : 0);
        half = new HalfTransformation(context);
    }

    /** Fills the output of every target. What one receives does not depend on the others, but for rounding. */
    public void apply(List<TransformationTarget> targets) {
        List<Slice> slices = targets.stream()
                .filter(t -> t.out().columns() > 0)
                .flatMap(this::slices)
                .toList();
        List<List<Slice>> byBatch =
                batches.stream().map(batch -> within(batch, slices)).toList();
        IndexSet pass = IndexSet.where(batches.size(), b -> !byBatch.get(b).isEmpty());
        for (int b : pass.toArray()) {
            FittingDomain batch = batches.get(b);
            IntegralSlab slab = load(b, runsOf(byBatch.get(b)), pass);
            try (var _ = context.monitor().phase("transformation", 0)) {
                chunks(byBatch.get(b), batch.size()).forEach(chunk -> transform(batch, slab::of, chunk));
            }
        }
    }

    /** Returns the bytes that it holds so far. */
    public long bytes() {
        return cache.bytes() + halves.bytes();
    }

    @Override
    public void close() {
        half.close();
        halves.close();
        cache.close();
    }

    /** H^P_iμ = Σ_ν L̲*_νi I^P_μν, and then I^P_ia = Σ_μ H^P_iμ L̄_μa. */
    private void transform(FittingDomain batch, PairIntegrals source, List<Slice> chunk) {
        MemorySegment memory = halves.memory(
                chunk.stream().mapToLong(s -> s.bytes(batch.size())).sum());
        List<HalfTarget> firstSteps = new ArrayList<>();
        List<Runnable> secondSteps = new ArrayList<>();
        for (Slice slice : chunk) {
            TransformationTarget target = slice.target;
            IndexSet rows = target.domain().functions().positionsIn(batch.functions());
            int height = rows.size();
            int firstRow =
                    target.domain().functions().positionOf(batch.functions().get(rows.get(0)));
            Matrix h = Matrix.over(memory, Math.multiplyExact(height, slice.reached), slice.stacked.rows());
            memory = memory.asSlice(slice.bytes(height));
            firstSteps.add(new HalfTarget(
                    slice.stacked, rows, target.support(), target.reach(), mu -> h.rowRange(mu * height, height)));
            int parts = target.occupied().partCount();
            IntStream.range(0, h.columns() / parts).forEach(i -> {
                QMatrix own = QMatrix.build(
                        parts, q -> h.columnRange(q + parts * i, 1).reshape(height, slice.reached));
                QMatrix out = target.out(slice.first + i).map(m -> m.rowRange(firstRow, height));
                secondSteps.add(() -> toVirtuals(own, target, out));
            });
        }
        half.apply(pairs, source, firstSteps);
        context.workers()
                .forEach(secondSteps.size(), (k, _) -> secondSteps.get(k).run());
    }

    private void toVirtuals(QMatrix halfDone, TransformationTarget target, QMatrix out) {
        target.virtual()
                .ifPresentOrElse(
                        virtual -> algebra.multiply(1, Op.PLAIN, halfDone, Op.PLAIN, virtual, 0, out),
                        () -> IntStream.range(0, out.partCount())
                                .forEach(q -> out.part(q).assign(halfDone.part(q))));
    }

    private Stream<Slice> slices(TransformationTarget target) {
        QMatrix occupied = target.occupied();
        int parts = occupied.partCount();
        int reached = target.reach().blocking(pairs.functions()).total();
        int virtuals = target.virtual().map(QMatrix::columns).orElse(reached);
        if (target.out().rows() != target.domain().size()
                || target.out().columns() != virtuals * target.partCount() * occupied.columns()) {
            throw new IllegalArgumentException(target.out() + " does not fit its target");
        }
        IndexSet support = target.support().expand(pairs.functions());
        int height = batches.stream().mapToInt(FittingDomain::size).max().orElse(1);
        long columnBytes = Bytes.of(height, Math.max(1, reached * parts));
        Blocking cuts = Blocking.even(occupied.columns(), Math.clamp(halfBytes / columnBytes, 1, MOST_COLUMNS / parts));
        return IntStream.range(0, cuts.count()).mapToObj(k -> {
            Matrix stacked = Matrix.of(
                    parts * cuts.size(k),
                    occupied.rows(),
                    (c, nu) -> support.contains(nu)
                            ? Units.conjugation(c % parts)
                                    * occupied.part(c % parts).get(nu, cuts.start(k) + c / parts)
                            : 0);
            return new Slice(target, cuts.start(k), stacked, reached);
        });
    }

    /** Returns the runs with a pair of a shell that the slices reach and one on which they lie. */
    private IndexSet runsOf(List<Slice> slices) {
        IndexSet reach = IndexSet.unionOf(slices.stream().map(s -> s.target.reach()));
        IndexSet support = IndexSet.unionOf(slices.stream().map(s -> s.target.support()));
        Predicate<Pair> wanted = p -> (reach.contains(p.shellA()) && support.contains(p.shellB()))
                || (reach.contains(p.shellB()) && support.contains(p.shellA()));
        return IndexSet.where(runs.size(), r -> runs.get(r).pairs().stream().anyMatch(wanted));
    }

    private IntegralSlab load(int batch, IndexSet wanted, IndexSet pass) {
        try (var _ = context.monitor().phase("mp2 integrals", 0)) {
            IntegralCache.Loaded loaded = cache.load(batch, batches.get(batch).size(), wanted, pass::contains);
            IndexSet missing = loaded.missing();
            if (!missing.isEmpty()) {
                ThreeIndexIntegrals.Batch source =
                        integrals.batch(batches.get(batch).groups().toArray());
                context.workers()
                        .forEach(
                                missing.size(),
                                (k, _) -> runs.get(missing.get(k))
                                        .compute(
                                                source,
                                                ((MixedMatrix.Doubles)
                                                                loaded.slab().run(missing.get(k)))
                                                        .matrix()));
            }
            return loaded.slab();
        }
    }

    /** Joins neighbouring slices while their half-transformed integrals fit. */
    private List<List<Slice>> chunks(List<Slice> slices, int rows) {
        List<List<Slice>> chunks = new ArrayList<>();
        long bytes = 0;
        int columns = 0;
        for (Slice slice : slices) {
            bytes += slice.bytes(rows);
            columns += slice.stacked.rows();
            if (chunks.isEmpty() || bytes > halfBytes || columns > MOST_COLUMNS) {
                chunks.add(new ArrayList<>());
                bytes = slice.bytes(rows);
                columns = slice.stacked.rows();
            }
            chunks.getLast().add(slice);
        }
        return chunks;
    }

    private static List<Slice> within(FittingDomain batch, List<Slice> slices) {
        return slices.stream()
                .filter(s -> s.target.domain().groups().intersects(batch.groups()))
                .toList();
    }
}
