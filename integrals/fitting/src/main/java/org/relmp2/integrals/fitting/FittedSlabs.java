package org.relmp2.integrals.fitting;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.Context;
import org.relmp2.api.Monitor;
import org.relmp2.api.ScratchFile;
import org.relmp2.api.Workers;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.integrals.fitting.PackedPairs.Pair;
import org.relmp2.integrals.fitting.PackedPairs.Run;

/**
 * The fitted integrals B^P_μν, cut into slabs of consecutive P with a column for each packed pair. The first slabs stay
 * in memory, and the others lie in a scratch file.
 */
final class FittedSlabs implements AutoCloseable {
    /** The columns that one triangular solve takes. */
    static final int SOLVED_TOGETHER = 512;

    private final Workspace workspace = new Workspace();
    private final int functions;
    private final int width;
    private final int height;
    private final Matrix[] resident;
    private final @Nullable ScratchFile file;
    private final Matrix readBuffer;

    /** Sets aside room for slabs of this height, so many of them in memory. */
    FittedSlabs(int functions, int width, int height, int residentSlabs, Context context) {
        this.functions = functions;
        this.width = width;
        this.height = height;
        resident = new Matrix[Math.min(residentSlabs, count())];
        file = resident.length < count() ? context.scratchFile() : null;
        readBuffer = workspace.matrix(file == null ? 0 : height, width);
        if (file != null) {
            file.reserve((long) (functions - resident.length * height) * width);
        }
    }

    /** Returns the number of slabs. */
    int count() {
        return Math.ceilDiv(functions, height);
    }

    /** Returns a slab; one from the file is valid until the next call. */
    Matrix slab(int index) {
        if (index < resident.length) {
            return resident[index];
        }
        Matrix slab = readBuffer.reshape(heightOf(index), width);
        Objects.requireNonNull(file).read(position(index, 0), slab);
        return slab;
    }

    /** Computes, fits and stores all integrals. */
    void fill(ThreeIndexIntegrals integrals, PackedPairs pairs, Context context) {
        Workers workers = context.workers();
        List<Run> runs = pairs.runs(SOLVED_TOGETHER);
        int widest = runs.stream().mapToInt(Run::width).max().orElse(0);
        try (Workspace temporary = new Workspace();
                Monitor.Phase phase = context.monitor().phase("fitted integrals", width)) {
            FitFactor factor = FitFactor.whole(integrals, context, temporary);
            ThreeIndexIntegrals.Batch batch = integrals.batch(
                    IntStream.range(0, integrals.groups().count()).toArray());
            workers.forEach(resident.length, (s, _) -> resident[s] = workspace.matrix(heightOf(s), width));
            List<Matrix> buffers = Stream.generate(() -> temporary.matrix(functions + height, widest))
                    .limit(workers.threads())
                    .toList();
            workers.forEach(runs.size(), (r, worker) -> {
                Run run = runs.get(r);
                MemorySegment memory = buffers.get(worker).segment();
                Matrix block = Matrix.over(memory, functions, run.width());
                for (Pair pair : run.pairs()) {
                    batch.compute(
                            pair.shellA(), pair.shellB(), block.columnRange(pair.start() - run.start(), pair.width()));
                }
                factor.applyTransposed(block);
                store(block, run.start(), memory.asSlice(block.segment().byteSize()));
                phase.advance(run.width());
            });
        }
    }

    @Override
    public void close() {
        workspace.close();
        if (file != null) {
            file.close();
        }
    }

    private void store(Matrix block, int column, MemorySegment spare) {
        for (int s = 0; s < count(); s++) {
            Matrix rows = block.rowRange(s * height, heightOf(s));
            if (s < resident.length) {
                resident[s].columnRange(column, rows.columns()).assign(rows);
            } else {
                Matrix contiguous = Matrix.over(spare, rows.rows(), rows.columns());
                contiguous.assign(rows);
                Objects.requireNonNull(file).write(position(s, column), contiguous);
            }
        }
    }

    private int heightOf(int slab) {
        return Math.min(height, functions - slab * height);
    }

    private long position(int slab, int column) {
        return (long) (slab - resident.length) * height * width + (long) column * heightOf(slab);
    }
}
