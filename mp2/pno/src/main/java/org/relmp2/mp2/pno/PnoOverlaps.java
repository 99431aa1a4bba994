package org.relmp2.mp2.pno;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.FloatMatrix;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.sparse.maps.IndexSet;

/**
 * The overlaps of the PNOs along the edges of a {@link FockCouplings}, one for each edge. They are the largest data of a
 * run, so they are kept in {@link SixteenBitOverlaps}, or else computed again whenever they are needed.
 */
final class PnoOverlaps {
    /** Fewer numbers stay in single precision, so that a small molecule's energy does not move with the processor. */
    static final int LEAST_ROUNDED = 1 << 17;

    private final FockCouplings graph;

    /** Where the overlap of each member with each of its sources begins. */
    private final int[][] positions;

    private final int numbers;
    private final boolean rounded;
    private final Algebra algebra;
    private @Nullable MemorySegment kept;

    PnoOverlaps(FockCouplings graph, int leastRounded, Algebra algebra) {
        this.graph = graph;
        this.algebra = algebra;
        positions = new int[graph.members().size()][];
        Arrays.setAll(positions, a -> new int[graph.sources(a).length]);
        int next = 0;
        for (int a = 0; a < positions.length; a++) {
            for (int s = 0; s < positions[a].length && graph.sources(a)[s] < a; s++) {
                int b = graph.sources(a)[s];
                positions[a][s] = next;
                positions[b][Arrays.binarySearch(graph.sources(b), a)] = next;
                next = Math.addExact(next, pair(a).size() * pair(b).size());
            }
        }
        numbers = next;
        rounded = numbers >= leastRounded;
    }

    /** Returns the bytes that it takes to keep them. */
    long bytes() {
        return (long) numbers * (rounded ? Short.BYTES : Float.BYTES);
    }

    void keep(Workspace workspace, MatrixStack stack) {
        stack.reset();
        MemorySegment room = workspace.allocate(bytes());
        MemorySegment singles = computed(stack).segment();
        if (rounded) {
            SixteenBitOverlaps.pack(singles, room, algebra.workers());
        } else {
            room.copyFrom(singles.asSlice(0, bytes()));
        }
        kept = room;
    }

    /** Returns them all in single precision. They are rounded alike, kept or not, so memory never moves an energy. */
    Matrix load(MatrixStack stack) {
        MemorySegment stored = kept;
        Matrix all = stored == null ? computed(stack) : stack.matrix(SinglePrecision.rows(numbers), 1);
        if (rounded) {
            if (stored == null) {
                stored = stack.matrix(Math.ceilDiv(numbers, 4), 1).segment().asSlice(0, bytes());
                SixteenBitOverlaps.pack(all.segment(), stored, algebra.workers());
            }
            SixteenBitOverlaps.unpack(stored, all.segment(), algebra.workers());
        } else if (stored != null) {
            all.segment().copyFrom(stored);
        }
        return all;
    }

    /** Returns the overlap of a member and its source number s, with the rows of the later member. */
    FloatMatrix of(Matrix loaded, int a, int s) {
        int b = graph.sources(a)[s];
        return FloatMatrix.over(
                loaded.segment().asSlice((long) positions[a][s] * Float.BYTES),
                pair(Math.max(a, b)).size(),
                pair(Math.min(a, b)).size());
    }

    private IteratedPair pair(int member) {
        return graph.members().get(member).pair();
    }

    private Matrix computed(MatrixStack stack) {
        Matrix all = stack.matrix(SinglePrecision.rows(numbers), 1);
        if (numbers == 0) {
            return all;
        }
        IndexSet rows =
                IndexSet.unionOf(graph.members().stream().map(m -> m.pair().virtuals()));
        List<FloatMatrix> vectors = graph.members().stream()
                .map(m -> widened(m.pair(), rows, stack))
                .toList();
        algebra.workers().forEach(vectors.size(), (k, _) -> {
            int a = vectors.size() - 1 - k;
            for (int s = 0; s < positions[a].length && graph.sources(a)[s] < a; s++) {
                int b = graph.sources(a)[s];
                algebra.multiply(1f, Op.ADJOINT, vectors.get(a), Op.PLAIN, vectors.get(b), 0f, of(all, a, s));
            }
        });
        return all;
    }

    /** Returns a pair's PNOs with a row for each of these projected orbitals. */
    private static FloatMatrix widened(IteratedPair pair, IndexSet rows, MatrixStack stack) {
        FloatMatrix own =
                SinglePrecision.view(pair.vectors().load(stack), pair.virtuals().size());
        if (own.rows() == rows.size()) {
            return own;
        }
        FloatMatrix wide =
                SinglePrecision.view(stack.zeros(SinglePrecision.rows(rows.size()), own.columns()), rows.size());
        for (IndexSet.Run run : rows.sharedWith(pair.virtuals())) {
            for (long c = 0; c < own.columns(); c++) {
                MemorySegment.copy(
                        own.segment(),
                        (run.there() + c * own.stride()) * Float.BYTES,
                        wide.segment(),
                        (run.here() + c * wide.stride()) * Float.BYTES,
                        (long) run.length() * Float.BYTES);
            }
        }
        return wide;
    }
}
