package org.relmp2.integrals.fitting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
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
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.options.Options;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.Cost;
import org.relmp2.api.spi.CoulombExchange;
import org.relmp2.api.spi.FockBuilder;
import org.relmp2.api.spi.FockTeam;
import org.relmp2.api.spi.FockWorker;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.api.spi.ThreeIndexIntegrals.Form;
import org.relmp2.integrals.fitting.FittedFock.Method;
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
        Context context = context(using(Method.LOCAL));
        int fitting = chain.jkBasis().orElseThrow().size();

        long more = FittedFock.estimate(chain, 0.3, 1, context).leastMemory()
                - FittedFock.estimate(chain, 0, 1, context).leastMemory();

        assertTrue(more >= (long) Double.BYTES * fitting * fitting);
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
    @CsvSource({"1, false", "4, false", "4, true"})
    void changesAreRightToAShareOfThemselvesAndTheirEnergyToSecondOrder(int parts, boolean spinors) {
        MolecularSystem chain = chain(10);
        QMatrix first = spinors ? local(chain, parts) : delocalised(chain, parts);
        QMatrix second = first.copy();
        second.addScaled(1e-4, first.map(m -> Matrix.of(m.rows(), m.columns(), (r, c) -> m.get(r ^ 2, c) * (r % 3))));
        try (FockBuilder dense = FittedFock.open(chain, 0, context(using(Method.DENSE)));
                FockBuilder local = FittedFock.open(chain, 0, context(using(Method.LOCAL)))) {
            QMatrix exact = change(dense, first, second, spinors);
            assertTrue(error(exact, change(local, first, second, spinors)) < 1e-3);
            assertTrue(error(exact, change(local.model().orElseThrow(), first, second, spinors)) < 2e-2);
            assertTrue(dense.model().isEmpty());
            assertEquals(energyChange(dense, first, second), energyChange(local, first, second), 2e-10);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.5, 1", "0.3, 0.3", "0, 0"})
    void shortMemoryAndDiskStayFarWithinTheThreshold(double memory, double disk) {
        MolecularSystem chain = chain(10);
        Context context = context(using(Method.LOCAL));
        QMatrix orbitals = delocalised(chain, 1);
        FockPlan ample = FockPlan.of(chain, Form.COULOMB_FIT, 1, context);
        long rough = ample.layout().orElseThrow().memory();
        var layout = new LocalLayout(50_000, 20_000, 0, (long) (memory * rough), (long) (disk * rough));
        LocalSetting setting = LocalSetting.of(chain, 0, ample.threshold(), context);
        try (FockBuilder expected = FittedFock.open(chain, 0, context);
                FockBuilder builder = new LocalFock(
                        new LocalBuilds(setting, new PassWorker(setting, layout, context).alone(), context), context)) {
            Matrices.assertClose(expected.potential(orbitals, ACCURACY), builder.potential(orbitals, ACCURACY), 1e-6);
            Matrices.assertClose(
                    expected.model().orElseThrow().potential(orbitals, ACCURACY),
                    builder.model().orElseThrow().potential(orbitals, ACCURACY),
                    1e-6);
        }
        assertEquals(disk > 0, log.stream().anyMatch(line -> line.contains("go to")));
        assertEquals(memory + disk < 1, log.stream().anyMatch(line -> line.contains("computed again")));
    }

    /** The test of stability divides such differences by 3e-5, and a fresh build would differ by its screening. */
    @Test
    void aLongRowOfTinyStepsHasNoJump() {
        MolecularSystem chain = chain(10);
        QMatrix first = delocalised(chain, 1);
        QMatrix second = first.copy();
        second.addScaled(2e-5, first.map(m -> Matrix.of(m.rows(), m.columns(), (r, c) -> m.get(r ^ 2, c) * (r % 3))));
        try (FockBuilder local = FittedFock.open(chain, 0, context(using(Method.LOCAL)))) {
            QMatrix before = local.potential(first, ACCURACY);
            QMatrix change = change(local, first, second, false);
            for (int step = 0; step < 80; step++) {
                assertTrue(error(change, change(local, first, second, false)) < 1e-5, "step " + step);
            }
            Matrices.assertClose(before, local.potential(first, ACCURACY), 1e-8);
        }
    }

    @Test
    void workersThatComeAndGoChangeNoNumber() {
        MolecularSystem chain = chain(10);
        Context context = context(using(Method.LOCAL));
        QMatrix first = delocalised(chain, 4);
        QMatrix second = first.copy();
        second.addScaled(1e-4, Matrices.random(4, first.rows(), first.columns(), random));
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
            for (QMatrix orbitals : List.of(first, second)) {
                Matrices.assertClose(alone.potential(orbitals, ACCURACY), shared.potential(orbitals, ACCURACY), 1e-8);
            }
        }
    }

    @Test
    void tooLittleMemoryStopsAtOnce() {
        Settings tiny = Settings.defaults().with("memory", "100M");
        QMatrix orbitals = Matrices.random(1, Fixtures.water().basis().size(), 5, random);
        assertThrows(CalculationException.class, () -> potential(Fixtures.water(), orbitals, tiny));
    }

    private static QMatrix change(FockBuilder builder, QMatrix from, QMatrix to, boolean spinors) {
        UnaryOperator<QMatrix> build = orbitals -> spinors
                ? FittedFock.potential(builder.coulombAndExchange(orbitals, ACCURACY))
                : builder.potential(orbitals, ACCURACY);
        QMatrix change = build.apply(from);
        change.addScaled(-1, build.apply(to));
        return change;
    }

    private static double energyChange(FockBuilder builder, QMatrix from, QMatrix to) {
        return builder.potential(from, ACCURACY).dot(Matrices.outer(from))
                - builder.potential(to, ACCURACY).dot(Matrices.outer(to));
    }

    private static double error(QMatrix expected, QMatrix actual) {
        actual.addScaled(-1, expected);
        return actual.norm() / expected.norm();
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
