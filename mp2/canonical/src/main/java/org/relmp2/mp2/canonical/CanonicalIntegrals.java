package org.relmp2.mp2.canonical;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.relmp2.api.Context;
import org.relmp2.api.Service;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Side;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.spi.Mp2Problem;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.api.spi.ThreeIndexIntegrals.Form;
import org.relmp2.api.spi.ThreeIndexIntegrals.Metric;
import org.relmp2.mp2.pairs.Bytes;
import org.relmp2.mp2.pairs.Dimensions;
import org.relmp2.mp2.pairs.Domain;
import org.relmp2.mp2.pairs.Metrics;
import org.relmp2.mp2.pairs.Panel;
import org.relmp2.mp2.pairs.Precision;
import org.relmp2.mp2.pairs.ShellPairs;
import org.relmp2.mp2.pairs.Span;
import org.relmp2.mp2.pairs.SpillingStore;
import org.relmp2.mp2.pairs.Target;
import org.relmp2.mp2.pairs.Transformation;

/**
 * The fitted integrals B = Gᵀ F⁻¹ I of canonical orbitals, with V = G Gᵀ. They are one block if they fit in memory, and
 * else blocks of occupied orbitals, each made when first asked for and then kept in a scratch file.
 */
final class CanonicalIntegrals implements AutoCloseable {
    private static final double SCHWARZ_THRESHOLD = 1e-11;

    private final Mp2Problem problem;
    private final Context context;
    private final ThreeIndexIntegrals integrals;
    private final Domain domain;
    private final Workspace workspace = new Workspace();
    private final Consumer<Matrix> fit;
    private final ShellPairs pairs;
    private final int columnsPerOrbital;
    private final long transformationBytes;
    private final Blocking blocks;
    private final SpillingStore store;
    private final Precision precision;

    CanonicalIntegrals(Mp2Problem problem, Context context) {
        precision = CanonicalMp2.precision(problem.size(), context);
        this.problem = problem;
        this.context = context;
        integrals = context.provider(Service.INTEGRALS).threeIndex(problem.system(), context);
        domain = Domain.all(integrals.groups());
        pairs = new ShellPairs(problem.system().basis(), integrals, SCHWARZ_THRESHOLD);
        fit = fit();
        columnsPerOrbital = problem.virtual().size() * problem.size().partCount();
        long products = CanonicalWorker.fixedBytes(0, problem.size(), context);
        long free = context.availableMemory() - products;
        long perOrbital = Bytes.of(domain.size(), columnsPerOrbital);
        int occupied = problem.occupied().size();
        transformationBytes = Math.max(free / 4, Dimensions.of(problem.size()).leastTransformationBytes());
        long room = (free - transformationBytes) / perOrbital;
        blocks = Blocking.even(occupied, Math.clamp(room >= occupied ? room : room / 2, 1, occupied));
        store = new SpillingStore(context, () -> transformationBytes);
    }

    int fittingFunctions() {
        return domain.size();
    }

    Blocking blocks() {
        return blocks;
    }

    /** Returns B[P, (a, part)] for runs of a block's orbitals, valid until two other blocks have been asked for. */
    Function<Span, Panel> block(int block) {
        Matrix all = store.has(block) ? store.get(block) : compute(block);
        return run -> precision.view(all.columnRange(
                (run.first() - blocks.start(block)) * columnsPerOrbital, run.size() * columnsPerOrbital));
    }

    @Override
    public void close() {
        store.close();
        workspace.close();
        integrals.close();
    }

    private Matrix compute(int block) {
        Matrix out = store.create(block, domain.size(), Math.multiplyExact(blocks.size(block), columnsPerOrbital));
        Span shells = new Span(0, problem.system().basis().shells().size());
        QMatrix occupied = problem.occupied().vectors().columnRange(blocks.start(block), blocks.size(block));
        try (Transformation transformation =
                new Transformation(integrals, pairs, transformationBytes, false, context)) {
            transformation.apply(List.of(new Target(
                    domain, occupied, shells, shells, problem.virtual().vectors(), out)));
        }
        try (var _ = context.monitor().phase("fit", 0)) {
            fit.accept(out);
            context.workers().forEach(out.columns(), (c, _) -> precision.round(out.columnRange(c, 1)));
        }
        return out;
    }

    private Consumer<Matrix> fit() {
        if (integrals.form() == Form.ORTHONORMAL) {
            return _ -> {};
        }
        Algebra algebra = context.algebra();
        Matrix f = factor(Metric.FIT);
        Consumer<Matrix> forward = b -> algebra.solveTriangular(Side.LEFT, Op.PLAIN, f, b);
        if (integrals.form() == Form.COULOMB_FIT) {
            return forward;
        }
        Matrix g = factor(Metric.COULOMB);
        return forward.andThen(b -> algebra.solveTriangular(Side.LEFT, Op.ADJOINT, f, b))
                .andThen(b -> algebra.multiplyTriangular(Side.LEFT, Op.ADJOINT, g, b));
    }

    private Matrix factor(Metric metric) {
        context.requireMemory(Bytes.of(domain.size(), domain.size()), "The MP2 fitting metric");
        return Metrics.factor(integrals, metric, domain, workspace.matrix(domain.size(), domain.size()), context);
    }
}
