package org.relmp2.integrals.fitting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmp2.api.CalculationException;
import org.relmp2.api.Context;
import org.relmp2.api.Monitor;
import org.relmp2.api.chem.Atom;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Element;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.chem.Molecule;
import org.relmp2.api.chem.Position;
import org.relmp2.api.chem.Shell;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.options.Options;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.Cost;
import org.relmp2.api.spi.FockBuilder;
import org.relmp2.api.spi.ThreeIndexIntegrals;
import org.relmp2.integrals.fitting.FittedFock.Method;
import org.relmp2.testkit.Contexts;
import org.relmp2.testkit.Fixtures;
import org.relmp2.testkit.FourIndexIntegrals;
import org.relmp2.testkit.Matrices;

class FittedFockTest {
    private static final double ACCURACY = 1e-11;

    private final Random random = new Random(7);
    private final List<String> log = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({
        "DENSE, 1, 0",
        "DENSE, 4, 0",
        "DENSE, 4, 0.3",
        "LOCAL, 1, 0",
        "LOCAL, 4, 0",
        "DIRECT, 1, 0",
        "DIRECT, 4, 0",
        "DIRECT, 4, 0.3"
    })
    void matchesTheSumOverFourIndices(Method method, int parts, double omega) {
        MolecularSystem water = Fixtures.water();
        Context context = context(using(method));
        FourIndexIntegrals expected =
                new FourIndexIntegrals(FittedIntegrals.forScf(water, omega, context), water.basis(), context.algebra());
        try (FockBuilder builder = FittedFock.open(water, omega, context)) {
            // The last has more orbitals than functions, and than one batch holds.
            for (int count : new int[] {5, 5, 0, 1, 80}) {
                QMatrix orbitals = Matrices.random(parts, water.basis().size(), count, random);
                Matrices.assertClose(expected.potential(orbitals), builder.potential(orbitals, ACCURACY), 1e-8);
            }
        }
    }

    @Test
    void slabsOnDiskEqualThoseInMemory() {
        MolecularSystem water = Fixtures.water();
        Context context = context(Settings.defaults());
        ThreeIndexIntegrals integrals = FittedIntegrals.forScf(water, 0, context);
        PackedPairs pairs = PackedPairs.from(PackedPairs.NEGLIGIBLE, integrals, water.basis());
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
    @CsvSource({"LOCAL, 1", "LOCAL, 4", "DIRECT, 1", "DIRECT, 4"})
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
    void domainsAreSmallAndKeptWhileTheyCoverTheOrbitals() {
        MolecularSystem chain = chain(30);
        Context context = context(Settings.defaults());
        PackedPairs pairs =
                PackedPairs.from(PackedPairs.NEGLIGIBLE, FittedIntegrals.forScf(chain, 0, context), chain.basis());
        Partition partition = new LocalPartition(chain.basis(), pairs, 1e-5, context);
        List<Domain> first = domains(partition, delocalised(chain, 4));
        assertTrue(first.stream()
                .allMatch(d -> d.functions().total() < 0.6 * chain.basis().size()));
        assertEquals(first, domains(partition, delocalised(chain, 4)));
        assertNotEquals(
                first, domains(partition, Matrices.random(4, chain.basis().size(), 30, random)));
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
    void theCostOfALongChainGrowsQuadraticallyAndFitsTheMemory() {
        Context context = context(Settings.defaults().with("memory", "8G").with("threads", "2"));
        Cost shorter = FittedFock.estimate(chain(250), 1, context);
        Cost longer = FittedFock.estimate(chain(500), 1, context);
        assertTrue(longer.operations() < Math.pow(2, 2.5) * shorter.operations());
        assertTrue(longer.leastMemory() <= longer.memory() && longer.memory() <= context.memoryLimit());
    }

    @Test
    void theModelOfALargeSystemFollowsItsChanges() {
        MolecularSystem bare = chain(48);
        AtomBasis rich = new AtomBasis(
                "rich",
                IntStream.range(0, 15)
                        .mapToObj(k -> Shell.primitive(k % 3, 0.3 * Math.pow(2.5, Math.floorDiv(k, 3))))
                        .toList());
        MolecularSystem chain = new MolecularSystem(
                bare.molecule(), bare.basis(), Optional.of(Basis.of(bare.molecule(), _ -> rich)), Optional.empty());
        Context context = context(using(Method.DENSE));
        QMatrix first = delocalised(chain, 1);
        QMatrix second = first.map(Matrix::copy);
        second.addScaled(1e-3, first.map(m -> Matrix.of(m.rows(), m.columns(), (r, c) -> m.get(r ^ 2, c) * (r % 3))));
        try (FockBuilder builder = FittedFock.open(chain, 0, context)) {
            QMatrix exact = change(builder, first, second);
            QMatrix error = change(builder.model().orElseThrow(), first, second);
            error.addScaled(-1, exact);
            assertTrue(error.norm() < 0.05 * exact.norm(), error.norm() + " of " + exact.norm());
        }
        try (FockBuilder small = FittedFock.open(Fixtures.water(), 0, context)) {
            assertTrue(small.model().isEmpty());
        }
    }

    @Test
    void tooLittleMemoryStopsAtOnce() {
        Settings tiny = Settings.defaults().with("memory", "100M");
        QMatrix orbitals = Matrices.random(1, Fixtures.water().basis().size(), 5, random);
        assertThrows(CalculationException.class, () -> potential(Fixtures.water(), orbitals, tiny));
    }

    private static QMatrix change(FockBuilder builder, QMatrix from, QMatrix to) {
        QMatrix change = builder.potential(to, ACCURACY);
        change.addScaled(-1, builder.potential(from, ACCURACY));
        return change;
    }

    private static List<Domain> domains(Partition partition, QMatrix orbitals) {
        return partition.blocks(orbitals, ACCURACY).stream()
                .map(OrbitalBlock::domain)
                .toList();
    }

    /** Returns one orbital for each molecule of a chain, with an exponential tail, all mixed by a random rotation. */
    private QMatrix delocalised(MolecularSystem chain, int parts) {
        int count = chain.electrons() / 2;
        QMatrix local = QMatrix.build(
                parts,
                q -> Matrix.of(4 * count, count, (function, i) -> {
                    int distance = Math.abs(function / 4 - i);
                    return (q == 0 ? 0.3 : 0.02 * Math.sin(q * function + i)) * Math.pow(-0.05, distance);
                }));
        return Matrices.product(local, Matrices.unitary(parts, count, random));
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
