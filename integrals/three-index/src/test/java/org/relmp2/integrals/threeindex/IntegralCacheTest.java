package org.relmp2.integrals.threeindex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.sparse.maps.IndexSet;
import org.relmp2.testkit.Matrices;

class IntegralCacheTest {
    private static final Blocking RUNS = Blocking.ofSizes(7, 3, 9, 8, 1, 6);
    private static final int ROWS = 20;
    private static final long GROUP_BYTES = Bytes.of(ROWS, RUNS.count() * 10L) + DirectContraction.PADDING;

    @Test
    void aCacheTooSmallForAPassStillSavesPartOfTheNext() {
        try (IntegralCache cache = new IntegralCache(RUNS, false, 2 * GROUP_BYTES)) {
            List<Integer> computed = IntStream.range(0, 6)
                    .map(k -> k % 3)
                    .filter(group -> !cache.load(group, ROWS, IndexSet.all(RUNS.count()), _ -> true)
                            .missing()
                            .isEmpty())
                    .boxed()
                    .toList();
            assertEquals(List.of(0, 1, 2, 1), computed);
            assertEquals(2 * GROUP_BYTES, cache.bytes());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 2.5, 9})
    void aRunThatIsNotMissingStillHasItsValues(double groups) {
        Random random = new Random(3);
        try (IntegralCache cache = new IntegralCache(RUNS, false, (long) (groups * GROUP_BYTES))) {
            for (int step = 0; step < 300; step++) {
                int group = random.nextInt(4);
                IndexSet wanted = IndexSet.where(RUNS.count(), _ -> random.nextInt(3) == 0);
                IntegralCache.Loaded loaded = cache.load(group, ROWS - group, wanted, other -> other % 2 == 0);
                loaded.missing().stream().forEach(run -> view(loaded, run).assign(values(group, run)));
                wanted.stream().forEach(run -> Matrices.assertClose(values(group, run), view(loaded, run), 0));
                assertTrue(cache.bytes() <= Math.max(1, groups) * GROUP_BYTES);
            }
        }
    }

    private static Matrix view(IntegralCache.Loaded loaded, int run) {
        return ((MixedMatrix.Doubles) loaded.slab().run(run)).matrix();
    }

    private static Matrix values(int group, int run) {
        return Matrix.of(ROWS - group, RUNS.size(run), (r, c) -> Math.sin(group + 5 * run + 0.1 * r + 31 * c));
    }
}
