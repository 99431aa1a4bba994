package org.relmp2.mp2.laplace;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.Context;
import org.relmp2.api.Service;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.options.Options;
import org.relmp2.api.spi.LaplaceFigures.NormMap;
import org.relmp2.api.spi.Mp2Problem;
import org.relmp2.api.spi.OrbitalSpace.Kind;
import org.relmp2.api.spi.PseudoDensity;
import org.relmp2.api.spi.Task;
import org.relmp2.api.spi.TaskWorker;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.mp2.pairs.Domain;
import org.relmp2.mp2.pairs.Span;

/** Does the tasks of the Laplace algorithm: for some blocks at one point, their part of Y and their exchange. */
final class LaplaceWorker implements TaskWorker {
    /** One quadrature point, ready for its tasks. Its weight includes the scales of its factors. */
    private record Point(int index, double weight, Screening screening, PointIntegrals integrals, List<NormMap> maps) {}

    private record Tools(Workshop shop, Exchange exchange) {}

    private final Context context;
    private final Grid grid;
    private final Frame frame;
    private final ThreeIndexIntegrals integrals;
    private final PseudoDensities occupied;
    private final PseudoDensities virtual;
    private final Planner planner;
    private final boolean withExchange;
    private @Nullable Tools tools;
    private @Nullable Point current;

    LaplaceWorker(Mp2Problem problem, Context context) {
        this.context = context;
        grid = Grid.of(problem, context);
        try (var _ = context.monitor().phase("decomposition", 0)) {
            frame = Frame.of(problem, context);
            occupied = new PseudoDensities(frame, Kind.OCCUPIED, context);
            virtual = new PseudoDensities(frame, Kind.VIRTUAL, context);
        }
        integrals = context.provider(Service.INTEGRALS).threeIndex(frame.system(), context);
        planner = new Planner(frame.basis(), integrals, context);
        withExchange = LaplaceMp2.needsExchange(context);
    }

    @Override
    public double[] run(Task task) {
        if (current == null || current.index() != task.point()) {
            current = null;
            current = prepare(task.point());
        }
        Point point = current;
        List<Block> blocks = point.integrals().blocks();
        Span own = blocksOf(task, blocks);
        Domain touched = own.stream()
                .mapToObj(b -> blocks.get(b).domain())
                .reduce(Domain.of(integrals.groups(), _ -> false), Domain::union);
        double[] numbers = TaskResult.allocate(
                integrals,
                task.first() == 0 ? point.maps() : List.of(),
                integrals.groups().indicesOf(touched.members()));
        CoulombPart coulomb = TaskResult.decode(numbers).coulomb();
        Tally tally = new Tally();
        for (int b = own.first(); b < own.end(); b++) {
            tally.add(
                    1,
                    point.integrals()
                            .fitted(b)
                            .statistics(blocks.get(b), frame.basis(), context.get(Options.BLOCK_SIZE)));
            coulomb.add(coulombMatrix(point, b), blocks.get(b).domain().sharedWith(touched));
            if (withExchange) {
                tally.add(1, tools().exchange().of(point.integrals(), b, point.screening(), point.weight()));
            }
            point.integrals().release(b, withExchange);
        }
        tally.weigh(point.weight());
        TaskResult.record(tally, numbers);
        return numbers;
    }

    @Override
    public void close() {
        if (tools != null) {
            tools.exchange().close();
            tools.shop().close();
        }
        integrals.close();
    }

    /** Y = Σ c cᵀ of one block, with the root of the point's weight, as e_J is quadratic in Y. */
    private Matrix coulombMatrix(Point point, int block) {
        int size = point.integrals().fitted(block).domain().size();
        try (var _ = context.monitor().phase("coulomb", 0)) {
            Matrix y = tools().shop().square().matrix(size, size);
            context.algebra()
                    .rankUpdate(
                            Math.sqrt(point.weight()),
                            Op.PLAIN,
                            point.integrals().coefficients(block),
                            0,
                            y);
            return y;
        }
    }

    private Point prepare(int index) {
        try (var _ = context.monitor().phase("decomposition", 0)) {
            List<NormMap> maps = new ArrayList<>();
            Factor left = factor(occupied, index, maps);
            Factor right = factor(virtual, index, maps);
            Screening screening = Screening.at(grid, index, context);
            List<Block> blocks = planner.plan(left, right, screening);
            if (tools == null) {
                Workshop shop = new Workshop(frame, integrals, blocks, context);
                tools = new Tools(shop, new Exchange(integrals, shop, context));
            }
            tools.shop().store().clear();
            double weight = grid.points().get(index).weight() * Math.pow(left.scale() * right.scale(), 2);
            return new Point(
                    index,
                    weight,
                    screening,
                    new PointIntegrals(blocks, right.columns(), screening, tools.shop(), context),
                    maps);
        }
    }

    private Factor factor(PseudoDensities space, int index, List<NormMap> maps) {
        PseudoDensity density = space.at(grid.points().get(index).exponent());
        Factor factor = space.factor(density);
        if (index == grid.points().size() / 2) {
            maps.add(NormMaps.of(maps.size(), density.matrix()));
            maps.add(NormMaps.of(maps.size(), factor.columns()));
        }
        return factor;
    }

    /** Tasks count in active orbitals; a factor may have fewer columns or more, so each takes its share of blocks. */
    private Span blocksOf(Task task, List<Block> blocks) {
        long columns = blocks.getLast().columns().end();
        Span range = new Span(task.first(), task.end());
        return Span.hull(
                blocks.size(),
                b -> range.contains((int) (blocks.get(b).columns().first()
                        * (long) frame.occupied().size()
                        / columns)));
    }

    private Tools tools() {
        return Objects.requireNonNull(tools);
    }
}
