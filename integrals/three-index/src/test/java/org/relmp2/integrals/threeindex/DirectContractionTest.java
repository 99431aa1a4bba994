package org.relmp2.integrals.threeindex;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.integrals.threeindex.ScreenedPairs.PairRun;

class DirectContractionTest {
    private final Blocking shells = Blocking.ofSizes(1, 3, 5, 1, 3);
    private final Random random = new Random(3);

    /** The pairs come in several slabs, and the sizes lie below, at and between those of whole tiles. */
    @ParameterizedTest
    @CsvSource({"1, 1, true", "32, 5, true", "45, 12, true", "3, 6, false", "45, 12, false"})
    void givesThePlainSum(int rows, int count, boolean single) {
        var integrals = new ModelIntegrals(shells, Blocking.ofSizes(rows), new ArrayList<>());
        ScreenedPairs pairs = ScreenedPairs.from(0, integrals::bound, shells);
        List<double[]> columns = Stream.generate(
                        () -> random.doubles(shells.total(), -1, 1).toArray())
                .limit(count)
                .toList();
        Blocking runs = Blocking.ofSizes(
                pairs.runs(40).stream().mapToInt(PairRun::width).toArray());
        double[][][] sums = new double[shells.total()][count][rows];
        try (var contraction = new DirectContraction();
                var workspace = new Workspace()) {
            for (PairRun run : pairs.runs(40)) {
                Matrix exact = Matrix.zeros(rows, run.width());
                run.compute(integrals.batch(0), exact);
                long bytes = MixedMatrix.bytes(rows, run.width(), single) + DirectContraction.PADDING;
                MixedMatrix slab = MixedMatrix.over(workspace.allocate(bytes), rows, run.width(), single);
                slab.assign(new MixedMatrix.Doubles(exact));
                int[] places = new int[runs.count()];
                Arrays.setAll(places, r -> runs.start(r) == run.start() ? 0 : -1);
                IntegralSlab some = new IntegralSlab(0, runs, places, slab);
                IntStream.range(0, shells.count())
                        .forEach(shell -> contraction.apply(
                                new ShellPartners(shell, pairs.of(shell), shells).within(some),
                                some,
                                columns,
                                (product, mu) -> add(product, sums[shells.start(shell) + mu])));
            }
        }
        for (int mu = 0; mu < shells.total(); mu++) {
            for (int i = 0; i < count; i++) {
                for (int p = 0; p < rows; p++) {
                    assertEquals(plainSum(p, mu, columns.get(i)), sums[mu][i][p], 2e-6);
                }
            }
        }
    }

    private static double plainSum(int p, int mu, double[] column) {
        return IntStream.range(0, column.length)
                .mapToDouble(nu -> ModelIntegrals.at(p, mu, nu) * column[nu])
                .sum();
    }

    private static void add(MixedMatrix product, double[][] sums) {
        Matrix values = Matrix.zeros(product.rows(), product.columns());
        new MixedMatrix.Doubles(values).assign(product);
        for (int i = 0; i < values.columns(); i++) {
            for (int p = 0; p < values.rows(); p++) {
                sums[i][p] += values.get(p, i);
            }
        }
    }
}
