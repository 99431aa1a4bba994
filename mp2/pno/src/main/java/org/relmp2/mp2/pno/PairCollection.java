package org.relmp2.mp2.pno;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.Task;
import org.relmp2.integrals.threeindex.StoredMatrix;
import org.relmp2.mp2.pairs.PairSums;
import org.relmp2.mp2.pno.PnoCorrections.Share;
import org.relmp2.sparse.maps.IndexSet;

/** Gathers the results of the tasks: the pairs to iterate, and the sums of all that the iteration will not see. */
final class PairCollection implements AutoCloseable {
    private final Eigensystem occupied;
    private final List<IteratedPair> iterated = new ArrayList<>();
    private final Shelf shelf;
    private final MatrixStack stack;
    private final boolean complete;
    private final NearPairs near;
    private final VirtualBatches batches;
    private final Context context;
    private final PnoCorrections corrections = new PnoCorrections();
    private int fittingFunctions;

    PairCollection(Eigensystem occupied, NearPairs near, Shelf.Plan plan, VirtualBatches batches, Context context) {
        this.batches = batches;
        this.context = context;
        this.near = near;
        corrections.add(Share.DISTANT_PAIRS, near.distantEnergy());
        this.occupied = occupied;
        complete = PnoThresholds.of(context).pno() == 0;
        shelf = new Shelf(plan, context);
        stack = new MatrixStack(context.algebra());
    }

    void add(Task run, double[] values) {
        PnoTaskResult task = PnoTaskResult.decode(values);
        fittingFunctions = task.fittingFunctions();
        for (OrbitalPair pair : near.pairs().subList(run.first(), run.end())) {
            stack.reset();
            PairResult result = PairResult.decode(task.pairs(), stack);
            PairSums whole = result.semicanonical();
            corrections.add(Share.IMAGINARY_PARTS, pair.copies() * result.beyondParts(), whole);
            corrections.add(Share.DROPPED_OSVS, pair.copies() * result.beyondVirtuals(), whole);
            corrections.add(Share.FITTING_DOMAINS, pair.copies() * result.beyondDomains() * whole.oppositeSpin());
            PairSpace space = result.space().orElse(null);
            if (space == null || space.vectors().columns() == 0) {
                corrections.add(Share.WEAK_PAIRS, pair.copies(), whole);
            } else {
                corrections.add(Share.DROPPED_PNOS, pair.copies(), whole.plus(-1, keep(pair, task.virtuals(), space)));
            }
        }
    }

    List<IteratedPair> iterated() {
        return iterated;
    }

    /** Iterates the pairs, with so many bytes for them, their amplitudes and their overlaps. */
    AmplitudeEquations.Converged solve(QMatrix fock, long memory) {
        if (batches.groups() > 1 && !iterated.isEmpty()) {
            context.monitor()
                    .info("The amplitudes of all virtuals do not fit the memory, so they are solved in batches.");
            return batches.solve(iterated, fock, context);
        }
        try (var equations = new AmplitudeEquations(iterated, fock, memory - shelf.bytesInMemory(), context)) {
            return equations.solve();
        }
    }

    PnoCorrections corrections() {
        return corrections;
    }

    int weakPairs() {
        return near.pairs().size() - iterated.size();
    }

    int distantPairs() {
        return occupied.size() * (occupied.size() + 1) / 2 - near.pairs().size();
    }

    int fittingFunctions() {
        return fittingFunctions;
    }

    @Override
    public void close() {
        stack.close();
        shelf.close();
    }

    /** Keeps a pair, and returns its semicanonical sums within its PNOs. */
    private PairSums keep(OrbitalPair pair, IndexSet virtuals, PairSpace space) {
        int size = space.vectors().columns();
        var gaps = new Denominators(gaps(space, pair.i()), gaps(space, pair.j()));
        List<Matrix> amplitudes = space.integrals().stream()
                .map(g -> gaps.divide(-1, g, stack.matrix(size, size)))
                .toList();
        iterated.add(new IteratedPair(
                pair,
                virtuals,
                vectors(virtuals, space.vectors()),
                gaps,
                space.blocks(),
                shelf.keep(batches.tiled(space.integrals(), size, stack)),
                shelf.keep(VirtualBatches.WHOLE.tiled(space.imaginaryFock(), size, stack)),
                shelf.keep(space.faint()),
                amplitudes.stream().mapToDouble(Matrix::norm).toArray(),
                iterated.isEmpty()
                        ? 0
                        : iterated.getLast().start() + iterated.getLast().length()));
        return space.blocks().sums(space.integrals()::get, amplitudes::get);
    }

    /** Pairs that keep all virtuals have the same ones. One copy then serves them, and they need no overlaps. */
    private StoredMatrix vectors(IndexSet virtuals, Matrix vectors) {
        if (complete && !iterated.isEmpty() && iterated.getLast().virtuals().equals(virtuals)) {
            StoredMatrix last = iterated.getLast().vectors();
            if (vectors.segment().mismatch(Shelf.load(last, stack).segment()) < 0) {
                return last;
            }
        }
        return shelf.keep(vectors);
    }

    private double[] gaps(PairSpace space, int orbital) {
        return IntStream.range(0, space.levels().rows())
                .mapToDouble(a -> space.levels().get(a, 0) - occupied.value(orbital))
                .toArray();
    }
}
