package org.relmp2.mp2.laplace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmp2.api.chem.Atom;
import org.relmp2.api.chem.Molecule;
import org.relmp2.api.chem.Position;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.options.Method;
import org.relmp2.api.options.Options;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.LaplaceFigures;
import org.relmp2.api.spi.Mp2Energy;
import org.relmp2.api.spi.Mp2Problem;
import org.relmp2.api.spi.QuadratureRule;
import org.relmp2.sparse.maps.IndexSet;
import org.relmp2.testkit.Fixtures;
import org.relmp2.testkit.Mp2Problems;

/** The work of an energy passes through each service: a provider that answers otherwise changes it. */
class LaplaceServicesTest {
    private static final int WATERS = 3;
    private static final int OCCUPIED = 4;
    private static final int VIRTUAL = 6;
    private static final Settings SETTINGS =
            Settings.defaults().with("threads", "1").with("laplace-points", "2").with(Options.BLOCK_SIZE, 2 * OCCUPIED);
    private static final Mp2Problem WATER = Mp2Problems.random(Fixtures.water(), OCCUPIED, VIRTUAL, 1, 5);
    private static final Mp2Problem APART = distantWaters();

    private final CountingProviders usual = new CountingProviders(SETTINGS);
    private final CountingProviders other = new CountingProviders(SETTINGS);

    @Test
    void theEnginesMapsDecideTheProducts() {
        other.changing("SparseEngine.significant", (arguments, _) -> {
            BitSet all = IndexSet.all(((Matrix) arguments[0]).rows()).toBits();
            return Stream.generate(() -> all)
                    .limit(((Blocking) arguments[1]).count())
                    .toList();
        });
        assertEquals(total(other, APART), total(usual, APART), 1e-6);
        assertTrue(other.count("double") > 3 * usual.count("double"));
        assertEquals(2, usual.count("SparseEngine.multiply"));
    }

    @Test
    void anEngineThatKeepsNothingLeavesNoIntegralToCompute() {
        other.changing(
                "SparseEngine.significant",
                (arguments, _) -> Stream.generate(BitSet::new)
                        .limit(((Blocking) arguments[1]).count())
                        .toList());
        assertEquals(0, total(other, WATER), 0);
        assertEquals(0, other.count("Batch.compute"));
    }

    @Test
    void domainsAreLocalInSpaceWhateverTheOrderOfTheAtoms() {
        other.changing("SparseEngine.atomOrder", (_, _) -> new int[] {0, 3, 6, 1, 4, 7, 2, 5, 8});
        Mp2Energy interleaved = other.energy(APART);
        assertEquals(WATERS * total(usual, WATER), interleaved.scaled(Method.MP2), 1e-5);
        Map<String, Double> statistics = interleaved.laplace().orElseThrow().statistics().stream()
                .collect(Collectors.toMap(LaplaceFigures.Statistic::name, LaplaceFigures.Statistic::value));
        assertEquals(Fixtures.water().basis().size(), statistics.get("basis_functions_per_orbital"));
        assertEquals(Fixtures.water().auxBasis().orElseThrow().size(), statistics.get("fitting_functions_per_orbital"));
    }

    @Test
    void theEnergyIsMadeOfTheDecompositionsFactors() {
        other.changing("Factoriser.factor", (_, factor) -> {
            ((QMatrix) factor).part(0).scale(2);
            return factor;
        });
        assertEquals(Math.pow(2, 8) * total(usual, WATER), total(other, WATER), 1e-9);
        assertEquals(2, usual.count("Decomposition.prepare"));
        assertEquals(4, usual.count("Factoriser.factor"));
    }

    @Test
    void theEnergyIsSummedOverTheQuadraturesPoints() {
        other.changing("Quadrature.withPoints", (_, result) -> {
            QuadratureRule rule = (QuadratureRule) result;
            List<QuadratureRule.Point> twice =
                    rule.points().stream().flatMap(p -> Stream.of(p, p)).toList();
            return new QuadratureRule(twice, rule.ratio(), rule.maxError());
        });
        assertEquals(2 * total(usual, WATER), total(other, WATER), 1e-9);
        assertEquals(2 * usual.count("Factoriser.factor"), other.count("Factoriser.factor"));
    }

    @Test
    void everyIntegralComesFromTheBackendOnce() {
        other.changing("Batch.compute", (arguments, nothing) -> {
            ((Matrix) arguments[2]).scale(2);
            return nothing;
        });
        assertEquals(Math.pow(2, 4) * total(usual, WATER), total(other, WATER), 1e-9);
        int shells = WATER.system().basis().shells().size();
        assertEquals(shells * (shells + 1) / 2, usual.count("Batch.compute"));
    }

    @Test
    void theAlgebraDoesTheTransformationTheFitAndTheCoulombSum() {
        total(usual, WATER);
        long functions = WATER.system().basis().size();
        long perPoint =
                2L * WATER.system().auxBasis().orElseThrow().size() * functions * OCCUPIED * (functions + VIRTUAL);
        assertTrue(usual.count("double") > perPoint);
        // One factor is the metric's. The other is the Löwdin root's, which each set of local factors is solved with
        // twice.
        assertEquals(2, usual.count("Algebra.cholesky"));
        assertEquals(4 + 2 * usual.count("Factoriser.factor"), usual.count("Algebra.solveTriangular"));
        assertTrue(usual.count("Algebra.rankUpdate") >= 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void weakPairsRunInSinglePrecisionWithinTheTolerance(int parts) {
        Mp2Problem problem = Mp2Problems.random(Fixtures.water(), 8, 6, parts, 6);
        Settings settings = SETTINGS.with("laplace-points", "7").with(Options.TOLERANCE, 3e-6);
        CountingProviders loose = new CountingProviders(settings);
        CountingProviders unscreened =
                new CountingProviders(settings.with("sparse-threshold", "0").with("pair-threshold", "0"));
        double expected = total(unscreened, problem);
        assertEquals(expected, total(loose, problem), -3e-6 * expected);
        assertTrue(loose.count("float") > 0);
        assertEquals(0, unscreened.count("float"));
    }

    private static double total(CountingProviders providers, Mp2Problem problem) {
        return providers.energy(problem).scaled(Method.MP2);
    }

    /** Returns copies of the water at the corners of a large triangle. Each canonical orbital lies on one of them. */
    private static Mp2Problem distantWaters() {
        List<Atom> atoms = IntStream.range(0, WATERS)
                .boxed()
                .flatMap(k -> WATER.system().molecule().atoms().stream().map(atom -> {
                    Position p = atom.position();
                    return new Atom(atom.element(), new Position(p.x() + 60 * (k % 2), p.y() + 60 * (k >> 1), p.z()));
                }))
                .toList();
        int n = WATER.overlap().rows();
        Matrix overlap = Matrix.of(
                WATERS * n,
                WATERS * n,
                (r, c) -> r / n == c / n ? WATER.overlap().get(r % n, c % n) : 0);
        return new Mp2Problem(
                Fixtures.system(new Molecule(atoms)), overlap, copies(WATER.occupied()), copies(WATER.virtual()));
    }

    private static Eigensystem copies(Eigensystem orbitals) {
        Matrix one = orbitals.vectors().part(0);
        int n = one.rows();
        return new Eigensystem(
                IntStream.range(0, WATERS * orbitals.size())
                        .mapToDouble(c -> orbitals.value(c / WATERS))
                        .toArray(),
                QMatrix.of(Matrix.of(
                        WATERS * n,
                        WATERS * orbitals.size(),
                        (r, c) -> r / n == c % WATERS ? one.get(r % n, c / WATERS) : 0)));
    }
}
