package org.relmp2.integrals.threeindex;

import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.Context;
import org.relmp2.api.ScratchFile;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.Side;

/**
 * A symmetric matrix, and then its Cholesky factor L, as panels of columns that each begin at the diagonal. Many panels take
 * half the memory of one. Any thread may apply the factor.
 */
final class PackedCholesky implements AutoCloseable {
    /** The part of an operation that one panel does, on the rows of B beside its triangle and on those below. */
    private interface PanelStep {
        void apply(Matrix triangle, Matrix below, Matrix own, Matrix rest);
    }

    private final Context context;
    private final Algebra algebra;
    private final Buffer buffer;
    private Blocking panels = Blocking.ofSizes();
    private MemorySegment memory = MemorySegment.NULL;
    private @Nullable ScratchFile file;

    PackedCholesky(Context context, LongConsumer beforeGrowing) {
        this.context = context;
        algebra = context.algebra();
        buffer = new Buffer(beforeGrowing);
    }

    /** Makes room for a matrix whose columns are cut so. */
    void shape(Blocking columns) {
        panels = columns;
        memory = buffer.memory(firstElement(panels.count()) * Double.BYTES);
    }

    /** Returns a view of a panel in memory. */
    Matrix panel(int k) {
        return Matrix.over(memory.asSlice(firstElement(k) * Double.BYTES), height(k), panels.size(k));
    }

    double[] diagonal() {
        return IntStream.range(0, panels.count())
                .mapToObj(this::panel)
                .flatMapToDouble(panel -> IntStream.range(0, panel.columns()).mapToDouble(p -> panel.get(p, p)))
                .toArray();
    }

    /** Raises the diagonal by a share of itself, and factorises. Tells whether that matrix was positive definite. */
    boolean factorise(double damping) {
        IntStream.range(0, panels.count())
                .mapToObj(this::panel)
                .forEach(panel ->
                        IntStream.range(0, panel.columns()).forEach(p -> panel.add(p, p, damping * panel.get(p, p))));
        for (int j = 0; j < panels.count(); j++) {
            Matrix panel = panel(j);
            Matrix triangle = panel.rowRange(0, panel.columns());
            if (!algebra.cholesky(triangle)) {
                return false;
            }
            if (j + 1 < panels.count()) {
                algebra.solveTriangular(
                        Side.RIGHT, Op.ADJOINT, triangle, panel.rowRange(panel.columns(), height(j + 1)));
            }
            for (int k = j + 1; k < panels.count(); k++) {
                Matrix rows = panel.rowRange(height(j) - height(k), height(k));
                algebra.multiply(-1, Op.PLAIN, rows, Op.ADJOINT, rows.rowRange(0, panels.size(k)), 1, panel(k));
            }
        }
        return true;
    }

    /** Moves the factor to a scratch file for good, from which each operation reads it once. */
    void spill() {
        if (file == null) {
            ScratchFile written = context.scratchFile();
            file = written;
            IntStream.range(0, panels.count()).forEach(k -> written.write(firstElement(k), panel(k)));
            buffer.close();
        }
    }

    /** Overwrites B with L⁻¹ B. Its rows before a first one are zeros. */
    void solve(int first, Matrix b) {
        forEachPanel(true, first, b, (triangle, below, own, rest) -> {
            algebra.solveTriangular(Side.LEFT, Op.PLAIN, triangle, own);
            addProduct(-1, Op.PLAIN, below, own, rest);
        });
    }

    /** Overwrites B with L⁻ᵀ B. */
    void solveTransposed(Matrix b) {
        forEachPanel(false, 0, b, (triangle, below, own, rest) -> {
            addProduct(-1, Op.ADJOINT, below, rest, own);
            algebra.solveTriangular(Side.LEFT, Op.ADJOINT, triangle, own);
        });
    }

    /** Overwrites B with L B. */
    void multiply(Matrix b) {
        forEachPanel(false, 0, b, (triangle, below, own, rest) -> {
            addProduct(1, Op.PLAIN, below, own, rest);
            algebra.multiplyTriangular(Side.LEFT, Op.PLAIN, triangle, own);
        });
    }

    /** Overwrites B with Lᵀ B. */
    void multiplyTransposed(Matrix b) {
        forEachPanel(true, 0, b, (triangle, below, own, rest) -> {
            algebra.multiplyTriangular(Side.LEFT, Op.ADJOINT, triangle, own);
            addProduct(1, Op.ADJOINT, below, rest, own);
        });
    }

    @Override
    public void close() {
        buffer.close();
        if (file != null) {
            file.close();
        }
    }

    private void addProduct(double sign, Op op, Matrix below, Matrix factor, Matrix sum) {
        if (below.rows() > 0) {
            algebra.multiply(sign, op, below, Op.PLAIN, factor, 1, sum);
        }
    }

    private void forEachPanel(boolean forwards, int first, Matrix b, PanelStep step) {
        try (Buffer room = file == null ? null : new Buffer()) {
            for (int turn = 0; turn < panels.count(); turn++) {
                int k = forwards ? turn : panels.count() - 1 - turn;
                int skipped = Math.max(0, first - panels.start(k));
                int width = panels.size(k) - skipped;
                if (width > 0) {
                    Matrix panel = room == null ? panel(k) : read(k, room);
                    int rest = height(k) - panels.size(k);
                    step.apply(
                            panel.block(skipped, skipped, width, width),
                            panel.block(panels.size(k), skipped, rest, width),
                            b.rowRange(panels.start(k) + skipped, width),
                            b.rowRange(panels.end(k), rest));
                }
            }
        }
    }

    private Matrix read(int k, Buffer room) {
        room.memory(Bytes.of(height(0), panels.size(0)));
        Matrix panel = room.matrix(height(k), panels.size(k));
        Objects.requireNonNull(file).read(firstElement(k), panel);
        return panel;
    }

    private int height(int k) {
        return panels.total() - panels.start(k);
    }

    private long firstElement(int panel) {
        return IntStream.range(0, panel)
                .mapToLong(k -> (long) height(k) * panels.size(k))
                .sum();
    }
}
