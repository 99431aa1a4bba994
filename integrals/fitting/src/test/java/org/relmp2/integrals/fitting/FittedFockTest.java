package org.relmp2.integrals.fitting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmp2.api.CalculationException;
import org.relmp2.api.Context;
import org.relmp2.api.Monitor;
import org.relmp2.api.chem.Atom;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Element;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.chem.Molecule;
import org.relmp2.api.chem.Position;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.api.options.Options;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.Cost;
import org.relmp2.api.spi.CoulombExchange;
import org.relmp2.api.spi.Density;
import org.relmp2.api.spi.FockBuilder;
import org.relmp2.api.spi.FockTeam;
import org.relmp2.api.spi.FockWeights;
import org.relmp2.api.spi.FockWorker;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.api.spi.ThreeIndexIntegrals.Form;
import org.relmp2.integrals.fitting.FittedFock.Method;
import org.relmp2.integrals.threeindex.MixedMatrix;
import org.relmp2.integrals.threeindex.ScreenedPairs;
import org.relmp2.testkit.Contexts;
import org.relmp2.testkit.Fixtures;
import org.relmp2.testkit.FourIndexIntegrals;
import org.relmp2.testkit.Matrices;

class FittedFockTest {
    private static final double ACCURACY = 1e-11;

    private final Random random = new Random(7);
    private final List<String> log = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"DENSE, 1, 0", "DENSE, 4, 0", "DENSE, 4, 0.3", "LOCAL, 1, 0", "LOCAL, 4, 0", "DIRECT, 4, 0.3"})
    void matchesTheSumOverFourIndices(Method method, int parts, double omega) {
        MolecularSystem water = Fixtures.water();
        Context context = context(using(method).with(FittedFock.THRESHOLD, 0.0));
        FourIndexIntegrals expected =
                new FourIndexIntegrals(FittedIntegrals.forScf(water, omega, context), water.basis(), context.algebra());
        try (FockBuilder builder = FittedFock.open(water, omega, context)) {
            // The last has more orbitals than functions, and than one batch holds.
            for (int count : new int[] {5, 0, 1, 80}) {
                QMatrix orbitals = Matrices.random(parts, water.basis().size(), count, random);
                Matrices.assertClose(expected.potential(orbitals), builder.potential(orbitals, ACCURACY), 1e-8);
                CoulombExchange apart = builder.coulombAndExchange(orbitals, ACCURACY);
                Matrices.assertClose(expected.coulombAndExchange(orbitals).coulomb(), apart.coulomb(), 1e-8);
                Matrices.assertClose(expected.coulombAndExchange(orbitals).exchange(), apart.exchange(), 1e-8);
            }
        }
    }

    @Test
    void slabsOnDiskEqualThoseInMemory() {
        MolecularSystem water = Fixtures.water();
        Context context = context(Settings.defaults());
        ThreeIndexIntegrals integrals = FittedIntegrals.forScf(water, 0, context);
        ScreenedPairs pairs = ScreenedPairs.from(ScreenedPairs.NEGLIGIBLE, integrals, water.basis());
        int fitting = integrals.groups().total();
        try (FittedSlabs held = new FittedSlabs(fitting, pairs.width(), 16, fitting, context);
                FittedSlabs spilled = new FittedSlabs(fitting, pairs.width(), 16, 2, context)) {
            held.fill(integrals, pairs, context);
            spilled.fill(integrals, pairs, context);
            for (int s = held.count() - 1; s >= 0; s--) {
                Matrices.assertClose(held.slab(s), spilled.slab(s), 0);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"LOCAL, 1", "DIRECT, 4"})
    void localExchangeIsWithinItsThreshold(Method method, int parts) {
        MolecularSystem chain = chain(20);
        QMatrix orbitals = delocalised(chain, parts);
        QMatrix dense = potential(chain, orbitals, using(Method.DENSE));
        QMatrix local = potential(chain, orbitals, using(method));
        Matrices.assertClose(dense, local, 10 * FittedFock.THRESHOLD.defaultValue());
        QMatrix density = Matrices.outer(orbitals);
        assertEquals(dense.dot(density), local.dot(density), 1e-8 * orbitals.columns());
        Matrices.assertClose(dense, potential(chain, orbitals, using(method).with(FittedFock.THRESHOLD, 0.0)), 1e-9);
    }

    @Test
    void aLongChainKeepsOnlyNearIntegralsAndHasTheSameCoulombAndExchange() {
        MolecularSystem chain = Fixtures.system(new Molecule(IntStream.range(0, 72)
                .mapToObj(k -> new Atom(
                        Element.of(k % 3 == 0 ? "O" : "H"),
                        Position.ofAngstrom(k % 3 == 1 ? 0.96 : 0, k % 3 == 2 ? 0.96 : 0, 3.5 * Math.floorDiv(k, 3))))
                .toList()));
        SpinBlocks orbitals = SpinBlocks.of(Matrices.random(1, chain.basis().size(), 3, random));
        Density density = Matrices.density(Pairing.PAIRED, orbitals, orbitals);
        FockWeights coulomb = new FockWeights(1, 0);
        Context context = context(using(Method.LOCAL));
        try (FockBuilder dense = FittedFock.open(chain, 0, context(using(Method.DENSE)));
                FockBuilder local = FittedFock.open(chain, 0, context);
                LocalSetting setting = LocalSetting.of(chain, 0, 0, context)) {
            assertEquals(
                    0,
                    error(dense.potential(density, coulomb, ACCURACY), local.potential(density, coulomb, ACCURACY)),
                    1e-7);
            // A random orbital reaches everywhere, so its exchange takes all far integrals from the moments.
            FockWeights exchange = new FockWeights(0, 1);
            SpinBlocks exact = dense.potential(density, exchange, ACCURACY);
            assertEquals(0, error(exact, local.potential(density, exchange, ACCURACY)), 1e-6);
            PairClusters clusters =
                    PairClusters.of(ScreenedPairs.from(1e-8, setting.integrals(), chain.basis()), chain.basis());
            FarField far = new FarField(clusters, setting, _ -> 1e-9, context.workers());
            assertTrue(far.near(0).size() < clusters.runs().size() * 2 / 3);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dense", "direct"})
    void theThreadsDoNotChangeTheResult(String method) {
        MolecularSystem chain = chain(10);
        QMatrix orbitals = delocalised(chain, 1);
        Settings settings = Settings.defaults().with("ri.fock", method);
        Matrices.assertClose(
                potential(chain, orbitals, settings.with(Options.THREADS, Optional.of(1))),
                potential(chain, orbitals, settings.with(Options.THREADS, Optional.of(3))),
                1e-12);
    }

    @Test
    void repeatedFittingFunctionsAreLeftOutAndCounted() {
        MolecularSystem water = Fixtures.water();
        Basis twice = water.jkBasis().orElseThrow().select(0, 1, 2, 1);
        MolecularSystem singular =
                new MolecularSystem(water.molecule(), water.basis(), Optional.of(twice), Optional.empty());
        QMatrix orbitals = Matrices.random(1, water.basis().size(), 5, random);
        QMatrix expected = potential(water, orbitals, Settings.defaults());
        assertEquals(List.of(), log);
        Matrices.assertClose(expected, potential(singular, orbitals, Settings.defaults()), 1e-8);
        assertTrue(log.getFirst().contains("16 of its"), log.toString());
    }

    @Test
    void anAttenuatedMetricIsPlannedWithBothOfItsFactors() {
        MolecularSystem chain = chain(100);
        Context context = context(using(Method.DIRECT));
        int fitting = chain.jkBasis().orElseThrow().size();

        long more = FittedFock.estimate(chain, 0.3, 1, context).leastMemory()
                - FittedFock.estimate(chain, 0, 1, context).leastMemory();

        assertTrue(more >= (long) Double.BYTES * fitting * fitting / 2, "the second factor is a triangle");
    }

    @Test
    void aLongChainCostsFarLessThanWithDenseBuildsAndFitsTheMemory() {
        Settings settings = Settings.defaults().with("memory", "8G").with("threads", "2");
        Context context = context(settings);
        Cost chosen = FittedFock.estimate(chain(500), 0, 1, context);
        Cost dense = FittedFock.estimate(chain(500), 0, 1, context(settings.with("ri.fock", "dense")));
        assertTrue(chosen.operations() < dense.operations() / 10);
        assertTrue(chosen.leastMemory() <= chosen.memory() && chosen.memory() <= context.memoryLimit());
    }

    @ParameterizedTest
    @CsvSource({"PAIRED, 1, 0, 1", "PAIRED, 4, 1, 0.3", "COLLINEAR, 1, 1, 1", "COLLINEAR, 1, 2, 0", "SPINORS, 2, 1, 1"})
    void withoutScreeningALocalBuildIsExactForAnyDensity(Pairing pairing, int parts, double coulomb, double exchange) {
        MolecularSystem water = Fixtures.water();
        Context context = context(using(Method.LOCAL).with(FittedFock.THRESHOLD, 0.0));
        try (FockBuilder builder = FittedFock.open(water, 0, context)) {
            new FourIndexIntegrals(FittedIntegrals.forScf(water, 0, context), water.basis(), context.algebra())
                    .assertBuilds(builder, pairing, parts, new FockWeights(coulomb, exchange), 1e-8);
        }
    }

    @ParameterizedTest
    @CsvSource({"PAIRED, 1", "PAIRED, 4", "COLLINEAR, 1", "SPINORS, 4"})
    void aResponseIsAsGoodAsItsAccuracyAsks(Pairing pairing, int parts) {
        MolecularSystem chain = chain(10);
        Density change = turn(pairing, delocalised(chain, parts));
        FockWeights both = FockWeights.HARTREE_FOCK;
        try (StoredFock dense = (StoredFock) FittedFock.open(chain, 0, context(using(Method.DENSE)));
                FockBuilder local = FittedFock.open(chain, 0, context(using(Method.LOCAL)))) {
            SpinBlocks exact = dense.potential(change, both, ACCURACY);
            Matrices.assertClose(
                    exact.joined(),
                    local.potential(change, both, ACCURACY).joined(),
                    FittedFock.THRESHOLD.defaultValue());
            assertTrue(error(exact, local.potential(change, both, 1e-3)) < 1e-3);
            assertTrue(error(exact, local.model().orElseThrow().potential(change, both, 1e-3)) < 2e-2);
            double rounding = error(
                    dense.build(change, both, false).exchange().orElseThrow(),
                    dense.build(change, both, true).exchange().orElseThrow());
            assertTrue(0 < rounding && rounding < 2e-6, String.valueOf(rounding));
        }
    }

    @Test
    void aBuildDoesNotDependOnThoseBeforeIt() {
        MolecularSystem chain = chain(10);
        QMatrix first = delocalised(chain, 1);
        QMatrix second = first.copy();
        second.addScaled(1e-3, Matrices.random(1, first.rows(), first.columns(), random));
        Context context = context(using(Method.LOCAL).with(Options.THREADS, Optional.of(1)));
        try (FockBuilder used = FittedFock.open(chain, 0, context);
                FockBuilder fresh = FittedFock.open(chain, 0, context)) {
            FockBuilder model = used.model().orElseThrow();
            model.potential(first, ACCURACY);
            used.potential(first, ACCURACY);
            Matrices.assertClose(fresh.potential(second, ACCURACY), used.potential(second, ACCURACY), 1e-13);
            Matrices.assertClose(
                    fresh.model().orElseThrow().potential(second, ACCURACY), model.potential(second, ACCURACY), 1e-13);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5, 1", "0.3, 0.3", "0, 0"})
    void shortMemoryAndDiskStayFarWithinTheThreshold(double memory, double disk) {
        MolecularSystem chain = chain(10);
        Context context = context(using(Method.LOCAL));
        QMatrix orbitals = delocalised(chain, 1);
        FockPlan ample = FockPlan.of(chain, Form.COULOMB_FIT, 1, context);
        long rough = MixedMatrix.bytes(
                chain.jkBasis().orElseThrow().size(),
                PairCounts.of(chain.basis(), context).rough() + 1,
                true);
        var layout = new LocalLayout(50_000, 20_000, 0, (long) (memory * rough), (long) (disk * rough), disk > 0);
        LocalSetting setting = LocalSetting.of(chain, 0, ample.threshold(), context);
        // With nothing to borrow, the products take many passes, or go through the disk.
        Context full = context.reserving(context.memoryLimit());
        try (FockBuilder expected = FittedFock.open(chain, 0, context);
                FockBuilder builder = new LocalFock(
                        new LocalPasses(setting, new PassWorker(setting, layout, full).alone(), context),
                        Optional::empty,
                        context)) {
            Matrices.assertClose(expected.potential(orbitals, ACCURACY), builder.potential(orbitals, ACCURACY), 1e-6);
            Matrices.assertClose(
                    expected.model().orElseThrow().potential(orbitals, ACCURACY),
                    builder.model().orElseThrow().potential(orbitals, ACCURACY),
                    1e-6);
        }
        assertEquals(disk > 0, log.stream().anyMatch(line -> line.contains("go to")));
        assertEquals(memory + disk < 1, log.stream().anyMatch(line -> line.contains("computed again")));
    }

    @Test
    void workersThatComeAndGoChangeNoNumber() {
        MolecularSystem chain = chain(10);
        Context context = context(using(Method.LOCAL));
        QMatrix first = delocalised(chain, 4);
        List<FockWorker> workers = Stream.generate(() -> FittedFock.worker(chain, 0, context))
                .limit(3)
                .toList();
        FockTeam team = new FockTeam() {
            @Override
            public List<QMatrix> sum(List<QMatrix> request) {
                int shares = random.nextInt(2, 4);
                List<QMatrix> sum = workers.getFirst().run(shares - 1, shares, request);
                for (int share = 0; share < shares - 1; share++) {
                    List<QMatrix> term = workers.get(share + 1).run(share, shares, request);
                    IntStream.range(0, sum.size()).forEach(k -> sum.get(k).addScaled(1, term.get(k)));
                }
                return sum;
            }

            @Override
            public void close() {
                workers.forEach(FockWorker::close);
            }
        };
        try (FockBuilder alone = FittedFock.open(chain, 0, context);
                FockBuilder shared = FittedFock.open(chain, 0, () -> Optional.of(team), context)) {
            Matrices.assertClose(alone.potential(first, ACCURACY), shared.potential(first, ACCURACY), 1e-8);
            Density change = turn(Pairing.SPINORS, first);
            Matrices.assertClose(
                    alone.potential(change, FockWeights.HARTREE_FOCK, 1e-3).get(0),
                    shared.potential(change, FockWeights.HARTREE_FOCK, 1e-3).get(0),
                    1e-6);
        }
    }

    @Test
    void tooLittleMemoryStopsAtOnce() {
        Settings tiny = Settings.defaults().with("memory", "100M");
        QMatrix orbitals = Matrices.random(1, Fixtures.water().basis().size(), 5, random);
        assertThrows(CalculationException.class, () -> potential(Fixtures.water(), orbitals, tiny));
    }

    /** Returns the change of the density when each orbital moves a little along the chain. */
    private static Density turn(Pairing pairing, QMatrix orbitals) {
        QMatrix step = orbitals.map(m -> Matrix.of(m.rows(), m.columns(), (r, c) -> m.get(r ^ 2, c) * (r % 3)));
        return Matrices.density(pairing, pairing.blocksOf(step), pairing.blocksOf(orbitals));
    }

    private static double error(SpinBlocks expected, SpinBlocks actual) {
        return actual.plus(-1, expected).norm() / expected.norm();
    }

    private QMatrix delocalised(MolecularSystem chain, int parts) {
        return Matrices.product(local(chain, parts), Matrices.unitary(parts, chain.electrons() / 2, random));
    }

    /** Returns one orbital for each molecule of a chain, with an exponential tail. */
    private static QMatrix local(MolecularSystem chain, int parts) {
        int count = chain.electrons() / 2;
        return QMatrix.build(
                parts,
                q -> Matrix.of(4 * count, count, (function, i) -> {
                    int distance = Math.abs(function / 4 - i);
                    return (q == 0 ? 0.3 : 0.02 * Math.sin(q * function + i)) * Math.pow(-0.05, distance);
                }));
    }

    private static MolecularSystem chain(int molecules) {
        return Fixtures.system(new Molecule(IntStream.range(0, 2 * molecules)
                .mapToObj(k ->
                        new Atom(Element.of("H"), Position.ofAngstrom(0.74 * (k % 2), 0, 2.5 * Math.floorDiv(k, 2))))
                .toList()));
    }

    private QMatrix potential(MolecularSystem system, QMatrix orbitals, Settings settings) {
        Context context = context(settings);
        try (FockBuilder builder = FittedFock.open(system, 0, context)) {
            return builder.potential(orbitals, ACCURACY);
        }
    }

    private static Settings using(Method method) {
        return Settings.defaults().with(FittedFock.METHOD, Optional.of(method));
    }

    private Context context(Settings settings) {
        return Contexts.with(settings).with(new Monitor() {
            @Override
            public void info(String message) {
                log.add(message);
            }
        });
    }
}
