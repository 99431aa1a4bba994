package org.relmp2.mp2.pno;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.spi.Mp2Problem;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.integrals.threeindex.Bytes;
import org.relmp2.integrals.threeindex.FitMetric;
import org.relmp2.integrals.threeindex.FittingSet;
import org.relmp2.integrals.threeindex.PerWorker;
import org.relmp2.integrals.threeindex.ScreenedPairs;
import org.relmp2.integrals.threeindex.Transformation;
import org.relmp2.integrals.threeindex.TransformationTarget;
import org.relmp2.mp2.pairs.Dimensions;
import org.relmp2.mp2.pno.ClusterDomains.Domains;
import org.relmp2.orbitals.local.LocalSpace;
import org.relmp2.quaternion.QAlgebra;
import org.relmp2.sparse.maps.IndexSet;
import org.relmp2.sparse.maps.Submatrices;

/**
 * Transforms, fits and compresses the integrals of each orbital when it is first asked for. As many clusters as fit in
 * memory share one pass over the integrals.
 */
final class FittedOrbitals implements AutoCloseable {
    /** Orbitals of one cluster with the same number of parts, and the canonical virtuals of the cluster's domain. */
    private record Request(Domains domains, IndexSet orbitals, Eigensystem canonical, TransformationTarget target) {}

    private final Mp2Problem local;
    private final LocalSpace virtuals;
    private final ThreeIndexIntegrals integrals;
    private final ClusterDomains chooser;
    private final PnoThresholds thresholds;
    private final Context context;
    private final ScreenedPairs pairs;
    private final List<Domains> domains;
    private final Map<Integer, FittedOrbital> finished = new ConcurrentHashMap<>();
    private final MatrixStore store;
    private final MemoryShares memory;

    FittedOrbitals(
            Mp2Problem local,
            LocalSpace virtuals,
            ClusterDomains chooser,
            ThreeIndexIntegrals integrals,
            MemoryShares memory,
            Context context) {
        this.memory = memory;
        this.local = local;
        this.virtuals = virtuals;
        this.chooser = chooser;
        this.integrals = integrals;
        this.context = context;
        thresholds = PnoThresholds.of(context);
        pairs = ScreenedPairs.from(
                Math.max(ScreenedPairs.NEGLIGIBLE, thresholds.shellPair()),
                integrals,
                local.system().basis());
        Blocking clusters = OrbitalClusters.clusters(local.occupied().size());
        domains = IntStream.range(0, clusters.count())
                .mapToObj(k -> chooser.of(IndexSet.range(clusters.start(k), clusters.end(k)), integrals, pairs))
                .toList();
        store = new MatrixStore(memory.fittedOrbitals(), context);
    }

    Domains domains(int cluster) {
        return domains.get(cluster);
    }

    /** Returns the orbitals of a cluster. */
    List<FittedOrbital> of(int cluster) {
        if (!has(cluster)) {
            compute(passFrom(cluster));
        }
        return domains.get(cluster).orbitals().stream()
                .mapToObj(i -> Objects.requireNonNull(finished.get(i)))
                .toList();
    }

    @Override
    public void close() {
        store.close();
    }

    private boolean has(int cluster) {
        return finished.containsKey(domains.get(cluster).orbitals().get(0));
    }

    /** Tasks come cluster by cluster, so the next ones will be wanted soon. */
    private List<Domains> passFrom(int first) {
        List<Domains> pass = new ArrayList<>();
        long room = memory.pass();
        for (int k = first; k < domains.size(); k++) {
            Domains next = domains.get(k);
            int columns = next.orbitals().stream().map(chooser::partCount).sum();
            int functions = next.reach().expand(pairs.functions()).size();
            int parts = local.size().partCount();
            room -= Bytes.of(
                    next.virtuals().size(), (long) columns * next.fitting().size() + (parts + 1L) * functions);
            if (k > first && (room < 0 || has(k))) {
                break;
            }
            pass.add(next);
        }
        return pass;
    }

    private void compute(List<Domains> pass) {
        try (var workspace = new Workspace()) {
            List<Request> requests = new ArrayList<>();
            try (var _ = context.monitor().phase("domains", 0)) {
                List<IndexSet> distinct =
                        pass.stream().map(Domains::virtuals).distinct().toList();
                Eigensystem[] canonical = new Eigensystem[distinct.size()];
                context.workers().forEach(canonical.length, (k, _) -> canonical[k] = canonical(distinct.get(k)));
                pass.forEach(cluster ->
                        requests.addAll(requests(cluster, canonical[distinct.indexOf(cluster.virtuals())], workspace)));
            }
            try (var transformation = new Transformation(
                    integrals,
                    pairs,
                    Dimensions.of(local.size()).leastTransformationBytes() + memory.transformation(),
                    false,
                    context)) {
                transformation.apply(requests.stream().map(Request::target).toList());
            }
            try (var metric = new FitMetric(integrals, FittingSet.MP2, context);
                    var stacks = new PerWorker<>(context.workers(), () -> new MatrixStack(context.algebra()));
                    var _ = context.monitor().phase("orbital-specific virtuals", 0)) {
                for (Request request : requests) {
                    metric.on(request.domains.fitting()).orthonormalise(request.target.out());
                    context.workers()
                            .forEach(
                                    request.orbitals.size(),
                                    (k, worker) -> finished.put(
                                            request.orbitals.get(k), compress(request, k, metric, stacks.get(worker))));
                }
            }
        }
    }

    private Eigensystem canonical(IndexSet domain) {
        return context.algebra().eigen(Submatrices.gather(virtuals.fock().part(0), domain, domain));
    }

    private List<Request> requests(Domains cluster, Eigensystem canonical, Workspace workspace) {
        int count = canonical.size();
        int mostParts =
                cluster.orbitals().stream().map(chooser::partCount).max().orElseThrow();
        QMatrix projected = Submatrices.gather(
                virtuals.orbitals().withParts(mostParts),
                cluster.reach().expand(pairs.functions()),
                cluster.virtuals());
        QMatrix rotated = new QAlgebra(context.algebra()).product(projected, canonical.vectors());
        return cluster.orbitals().stream()
                .map(chooser::partCount)
                .distinct()
                .mapToObj(parts -> {
                    IndexSet orbitals = cluster.orbitals().filter(i -> chooser.partCount(i) == parts);
                    var target = new TransformationTarget(
                            cluster.fitting(),
                            Submatrices.columns(local.occupied().vectors().withParts(parts), orbitals),
                            cluster.support(),
                            cluster.reach(),
                            Optional.of(rotated.withParts(parts)),
                            workspace.matrix(cluster.fitting().size(), count * parts * orbitals.size()));
                    return new Request(cluster, orbitals, canonical, target);
                })
                .toList();
    }

    private FittedOrbital compress(Request request, int k, FitMetric metric, MatrixStack stack) {
        stack.reset();
        int i = request.orbitals.get(k);
        double level = local.occupied().value(i);
        double[] gaps =
                Arrays.stream(request.canonical.values()).map(e -> e - level).toArray();
        QMatrix fitted = request.canonical.size() == 0 ? QMatrix.of(request.target.out()) : request.target.out(k);
        OrbitalSpecificVirtuals own = OrbitalSpecificVirtuals.of(
                fitted, gaps, thresholds.osv() * PnoThresholds.ofCore(level), context.algebra(), stack);
        int count = own.gaps().length;
        Matrix coefficients = stack.matrix(fitted.rows(), count * fitted.partCount());
        for (int q = 0; q < fitted.partCount(); q++) {
            context.algebra()
                    .multiply(
                            1,
                            Op.PLAIN,
                            fitted.part(q),
                            Op.PLAIN,
                            own.vectors(),
                            0,
                            coefficients.columnRange(q * count, count));
        }
        metric.toCoefficients(coefficients);
        double whole = Math.max(fitted.dot(fitted), Double.MIN_NORMAL);
        double measured = 1 - fitted.part(0).dot(fitted.part(0)) / whole;
        return new FittedOrbital(
                store.keep(stack.product(request.canonical.vectors().part(0), own.vectors())),
                store.keep(coefficients),
                fitted.partCount(),
                own.gaps(),
                store.keep(own.marginal()),
                own.droppedOverMarginal(),
                fitted.partCount() > 1 ? measured : chooser.imaginaryShare(i),
                chooser.missedShare(i, request.domains.fitting(), integrals));
    }
}
