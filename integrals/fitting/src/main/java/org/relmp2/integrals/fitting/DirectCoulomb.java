package org.relmp2.integrals.fitting;

import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relmp2.api.Context;
import org.relmp2.api.Workers;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.integrals.fitting.PackedPairs.Pair;
import org.relmp2.integrals.fitting.PackedPairs.Run;

/** J = Iᵀ M I D with the whole fitting set, in two passes over the integrals. */
final class DirectCoulomb {
    /** A pair is skipped below this share of the accuracy: it meets the potential of all electrons. */
    private static final double SHARE = 1e-3;

    /** The steps of a pass. They are fixed, so that the sums do not depend on the number of threads. */
    private static final int STEPS = 256;

    private final PackedPairs pairs;
    private final Context context;
    private final FitFactor factor;
    private final ThreeIndexIntegrals.Batch batch;
    private final int fitting;
    private final List<Matrix> buffers;
    private final List<Run> runs;

    DirectCoulomb(ThreeIndexIntegrals integrals, PackedPairs pairs, Context context, Workspace workspace) {
        this.pairs = pairs;
        this.context = context;
        factor = FitFactor.whole(integrals, context, workspace);
        batch = integrals.batch(IntStream.range(0, integrals.groups().count()).toArray());
        fitting = integrals.groups().total();
        int widest = pairs.all().stream().mapToInt(Pair::width).max().orElse(0);
        buffers = Stream.generate(() -> workspace.matrix(fitting, widest))
                .limit(context.workers().threads())
                .toList();
        runs = pairs.runs(pairs.width() / STEPS);
    }

    /** Returns J of the real part of C Cᴴ. */
    Matrix of(QMatrix occupied, double accuracy) {
        Matrix projected = project(pairs.packDensity(occupied, context.algebra()), SHARE * accuracy);
        factor.applyTransposed(projected);
        factor.apply(projected);
        return pairs.unpack(potential(projected.segment().toArray(ValueLayout.JAVA_DOUBLE), SHARE * accuracy));
    }

    /** Returns d_P = Σ I^P_μν D_μν. */
    private Matrix project(double[] density, double least) {
        Matrix sum = Matrix.zeros(fitting, 1);
        Matrix parts = Matrix.zeros(fitting, runs.size());
        context.workers().forEach(runs.size(), (r, worker) -> {
            double[] part = new double[fitting];
            for (Pair pair : runs.get(r).pairs()) {
                if (Arrays.stream(density, pair.start(), pair.end())
                        .anyMatch(d -> Math.abs(d) * pair.bound() > least)) {
                    MatrixVector.addProduct(integralsOf(pair, worker), density, pair.start(), part, Workers.SERIAL);
                }
            }
            parts.write(0, r, part, 0, fitting);
        });
        IntStream.range(0, runs.size()).forEach(r -> sum.addScaled(1, parts.columnRange(r, 1)));
        return sum;
    }

    /** Returns J_μν = Σ I^P_μν c_P. */
    private double[] potential(double[] coefficients, double least) {
        double[] packed = new double[pairs.width()];
        context.workers().forEach(runs.size(), (r, worker) -> {
            for (Pair pair : runs.get(r).pairs()) {
                if (pair.bound() > least) {
                    MatrixVector.addTransposedProduct(
                            integralsOf(pair, worker), coefficients, packed, pair.start(), Workers.SERIAL);
                }
            }
        });
        return packed;
    }

    private Matrix integralsOf(Pair pair, int worker) {
        Matrix block = buffers.get(worker).columnRange(0, pair.width());
        batch.compute(pair.shellA(), pair.shellB(), block);
        return block;
    }
}
