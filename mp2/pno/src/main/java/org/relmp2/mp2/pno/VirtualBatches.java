package org.relmp2.mp2.pno;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.relmp2.api.Monitor;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.integrals.threeindex.StoredMatrix;
import org.relmp2.mp2.pno.AmplitudeEquations.Converged;

/**
 * Cuts the amplitude equations of a run that drops nothing into batches that fit the memory. No term there joins two pairs
 * of canonical virtuals, so for n groups of those the energy is exactly Σ_{A<B} E(A ∪ B) − (n − 2) Σ_A E(A). The last
 * groups are filled up with virtuals that have no integrals.
 *
 * @param groups n, which is 1 or from 3 on
 */
record VirtualBatches(int groups) {
    static final VirtualBatches WHOLE = new VirtualBatches(1);

    /** Finer ones spend their time on reading. */
    static final VirtualBatches FINEST = new VirtualBatches(24);

    /** Returns the fewest that need at most a share of the whole's memory, or else the finest. */
    static VirtualBatches within(double share, int virtuals) {
        return IntStream.rangeClosed(1, FINEST.groups)
                .filter(groups -> groups != 2)
                .mapToObj(VirtualBatches::new)
                .filter(batches -> batches.memoryShare(virtuals) <= share)
                .findFirst()
                .orElse(FINEST);
    }

    /** Returns the memory of one batch, with its integrals, over that of the whole. */
    double memoryShare(int virtuals) {
        return groups == 1
                ? 1
                : Math.pow(2.0 * width(virtuals) / Math.max(1, virtuals), 2) * (1 + 1 / AmplitudeEquations.VECTORS);
    }

    /** Returns the stored integrals over the true ones. */
    double padding(int virtuals) {
        return Math.pow((double) groups * width(virtuals) / Math.max(1, virtuals), 2);
    }

    /** Lays out a pair's integrals side by side: all blocks for two groups, then for the next two. */
    Matrix tiled(List<Matrix> blocks, int size, MatrixStack stack) {
        int width = width(size);
        Matrix all = stack.zeros(width, groups * groups * blocks.size() * width);
        for (int tile = 0; tile < groups * groups; tile++) {
            int row = Math.min(size, tile % groups * width);
            int column = Math.min(size, tile / groups * width);
            int rows = Math.min(width, size - row);
            int columns = Math.min(width, size - column);
            for (int k = 0; k < blocks.size() && rows * columns > 0; k++) {
                all.block(0, (tile * blocks.size() + k) * width, rows, columns)
                        .assign(blocks.get(k).block(row, column, rows, columns));
            }
        }
        return all;
    }

    /** Returns the solution for pairs with {@link #tiled} integrals, from that of each batch. */
    Converged solve(
            List<IteratedPair> pairs,
            Function<List<IteratedPair>, Converged> solver,
            MatrixStack stack,
            Monitor monitor) {
        if (groups == 1 || pairs.isEmpty()) {
            return solver.apply(pairs);
        }
        List<int[]> choices = choices();
        monitor.info("The amplitudes of all virtuals do not fit the memory, so they are solved in " + choices.size()
                + " batches.");
        Converged total = Converged.NOTHING;
        try (var phase = monitor.phase("batches", choices.size())) {
            for (int[] chosen : choices) {
                try (var workspace = new Workspace()) {
                    total = total.plus(
                            chosen.length == 2 ? 1 : 2 - groups, solver.apply(batch(pairs, chosen, workspace, stack)));
                }
                phase.advance(1);
            }
        }
        return total;
    }

    /** Returns every two groups, and every single one. */
    private List<int[]> choices() {
        List<int[]> choices = new ArrayList<>();
        for (int b = 0; b < groups; b++) {
            for (int a = 0; a < b; a++) {
                choices.add(new int[] {a, b});
            }
        }
        IntStream.range(0, groups).forEach(a -> choices.add(new int[] {a}));
        return choices;
    }

    private List<IteratedPair> batch(List<IteratedPair> pairs, int[] chosen, Workspace workspace, MatrixStack stack) {
        int size = chosen.length * width(pairs.getFirst().size());
        var vectors = new StoredMatrix.InMemory(Matrix.identity(size));
        var nothing = new StoredMatrix.InMemory(Matrix.zeros(size, 0));
        List<IteratedPair> batch = new ArrayList<>();
        long start = 0;
        for (IteratedPair pair : pairs) {
            batch.add(new IteratedPair(
                    pair.orbitals(),
                    pair.virtuals(),
                    vectors,
                    new Denominators(
                            gaps(pair.gaps().rows(), chosen), gaps(pair.gaps().columns(), chosen)),
                    pair.blocks(),
                    new StoredMatrix.InMemory(integrals(pair, chosen, workspace, stack)),
                    nothing,
                    nothing,
                    pair.norms(),
                    start));
            start += batch.getLast().length();
        }
        return batch;
    }

    private Matrix integrals(IteratedPair pair, int[] chosen, Workspace workspace, MatrixStack stack) {
        int width = width(pair.size());
        int size = chosen.length * width;
        int count = pair.blocks().count();
        Matrix integrals = workspace.matrix(size, count * size);
        stack.reset();
        Matrix buffer = stack.matrix(width, count * width);
        for (int c = 0; c < chosen.length; c++) {
            for (int r = 0; r < chosen.length; r++) {
                Matrix tile =
                        pair.integrals().read((chosen[r] + groups * chosen[c]) * count * width, count * width, buffer);
                for (int k = 0; k < count; k++) {
                    integrals
                            .block(r * width, k * size + c * width, width, width)
                            .assign(tile.columnRange(k * width, width));
                }
            }
        }
        return integrals;
    }

    private double[] gaps(double[] all, int[] chosen) {
        int width = width(all.length);
        return Arrays.stream(chosen)
                .flatMap(group -> IntStream.range(group * width, (group + 1) * width))
                .mapToDouble(a -> all[Math.min(a, all.length - 1)])
                .toArray();
    }

    private int width(int virtuals) {
        return Math.ceilDiv(virtuals, groups);
    }
}
