package org.relmp2.mp2.laplace;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.options.Method;
import org.relmp2.api.options.Options;
import org.relmp2.api.spi.LaplaceFigures;
import org.relmp2.api.spi.LaplaceFigures.NormMap;
import org.relmp2.api.spi.LaplaceFigures.Statistic;
import org.relmp2.api.spi.Mp2Energy;
import org.relmp2.api.spi.Mp2Problem;
import org.relmp2.api.spi.Mp2Size;
import org.relmp2.api.spi.Task;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.mp2.laplace.Tally.Figure;
import org.relmp2.mp2.pairs.Bytes;
import org.relmp2.mp2.pairs.PairSums;

/** Adds up the results of the tasks, point by point, into the energy and its error estimate. */
final class EnergySum implements AutoCloseable {
    /** The true exchange error is about this part of the shares that were dropped. */
    private static final double EXCHANGE_ERROR_PER_LOSS = 0.02;
    /** The oscillating quadrature error cancels to about this part of its bound. */
    private static final double QUADRATURE_ERROR_PER_BOUND = 0.3;

    private final Mp2Problem problem;
    private final Grid grid;
    private final Context context;
    private final Workspace workspace = new Workspace();
    private final Tally total = new Tally();
    private final List<NormMap> maps = new ArrayList<>();
    private final List<PairSums> points = new ArrayList<>();
    private Tally point = new Tally();
    private double droppedProducts;
    private @Nullable Matrix y;
    private @Nullable CoulombTrace trace;

    EnergySum(Mp2Problem problem, Grid grid, Context context) {
        this.problem = problem;
        this.grid = grid;
        this.context = context;
    }

    /** Returns the bytes that it takes for a while at the end of each point: Y by blocks, and Y V. */
    static long bytes(int fittingFunctions, ThreeIndexIntegrals.Form form) {
        return form == ThreeIndexIntegrals.Form.ORTHONORMAL ? 0 : 2 * Bytes.of(fittingFunctions, fittingFunctions);
    }

    void add(Task task, TaskResult result) {
        try (var _ = context.monitor().phase("coulomb", 0)) {
            if (y == null) {
                context.requireMemory(
                        Bytes.of(result.fittingFunctions(), result.fittingFunctions()), "The Coulomb energy");
                trace = result.orthonormal() ? null : new CoulombTrace(problem.system(), context);
                y = workspace.matrix(result.fittingFunctions(), result.fittingFunctions());
            }
            result.coulomb().addTo(y);
            point.add(1, result.tally());
            maps.addAll(result.maps());
            if (task.end() == problem.occupied().size()) {
                finishPoint(y);
            }
        }
    }

    Mp2Energy finish() {
        PairSums sums = points.stream().reduce(PairSums.ZERO, (sum, next) -> sum.plus(1, next));
        boolean withExchange = context.get(Options.METHOD).sameSpinScale() != 0;
        double error = QUADRATURE_ERROR_PER_BOUND * grid.error(energy(points.getFirst()))
                + droppedProducts
                + EXCHANGE_ERROR_PER_LOSS * total.get(Figure.EXCHANGE_LOSS);
        if (error > context.get(Options.TOLERANCE) * Math.abs(energy(sums))) {
            context.monitor()
                    .warn(String.format(
                            Locale.ROOT,
                            "The estimated error of the correlation energy, %.1e Eh, is above the tolerance. Use more points or lower thresholds.",
                            error));
        }
        LaplaceFigures figures =
                new LaplaceFigures(grid.rule(), error, total.get(Figure.EXCHANGE_BOUND), statistics(), maps);
        return new Mp2Energy(
                sums.oppositeSpin(),
                withExchange ? OptionalDouble.of(sums.sameSpin()) : OptionalDouble.empty(),
                Objects.requireNonNull(y).rows(),
                Optional.of(figures));
    }

    @Override
    public void close() {
        workspace.close();
    }

    private void finishPoint(Matrix sum) {
        sum.mirrorLower();
        double coulomb = trace == null ? 2 * sum.dot(sum) : trace.energy(sum);
        sum.clear();
        points.add(new PairSums(coulomb, point.get(Figure.EXCHANGE)));
        // e_J is quadratic in Y, so it loses about twice the share that Y does.
        droppedProducts +=
                coulomb == 0 ? 0 : 2 * coulomb * point.get(Figure.DROPPED_NORM) / point.get(Figure.KEPT_NORM);
        total.add(1, point);
        point = new Tally();
    }

    private double energy(PairSums sums) {
        Method method = context.get(Options.METHOD);
        return method.oppositeSpinScale() * sums.oppositeSpin() + method.sameSpinScale() * sums.sameSpin();
    }

    private List<Statistic> statistics() {
        double orbitals = total.get(Figure.ORBITALS);
        Mp2Size size = problem.size();
        double allPairs = points.size() * Math.pow((double) size.occupied() * size.virtual() * size.partCount(), 2);
        return List.of(
                new Statistic("fitting_functions_per_orbital", total.get(Figure.DOMAIN_FUNCTIONS) / orbitals),
                new Statistic("basis_functions_per_orbital", total.get(Figure.REACHED_FUNCTIONS) / orbitals),
                new Statistic("virtuals_computed_per_orbital", total.get(Figure.CANDIDATES) / orbitals),
                new Statistic("virtuals_kept_per_orbital", total.get(Figure.PRODUCTS) / orbitals),
                new Statistic(
                        "active_blocks_per_fitting_shell",
                        total.get(Figure.ACTIVE_BLOCKS)
                                / points.size()
                                / Objects.requireNonNull(y).rows()),
                new Statistic("exchange_work", total.get(Figure.PAIR_WORK)),
                new Statistic("exchange_work_share", total.get(Figure.PAIR_WORK) / allPairs),
                new Statistic("tmp_loss", total.get(Figure.EXCHANGE_LOSS)),
                new Statistic("tmp_dropped", droppedProducts),
                new Statistic("tmp_quad", grid.error(energy(points.getFirst()))));
    }
}
