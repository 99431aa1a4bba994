package org.relmp2.mp2.pairs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.relmp2.api.linalg.Blocking;

class DomainTest {
    @Test
    void sharedRunsNameTheSameFunctionsInBothDomains() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            Blocking groups = Blocking.ofSizes(random.ints(9, 0, 4).toArray());
            Domain here = Domain.of(groups, _ -> random.nextBoolean());
            Domain there = Domain.of(groups, _ -> random.nextBoolean());
            int[] mine = groups.indicesOf(here.members());
            int[] theirs = groups.indicesOf(there.members());
            int[] common = Arrays.stream(mine)
                    .filter(f -> Arrays.binarySearch(theirs, f) >= 0)
                    .toArray();
            List<Domain.Run> runs = here.sharedWith(there);
            assertArrayEquals(
                    common,
                    runs.stream()
                            .flatMapToInt(r -> Arrays.stream(mine, r.here(), r.here() + r.length()))
                            .toArray());
            assertArrayEquals(
                    common,
                    runs.stream()
                            .flatMapToInt(r -> Arrays.stream(theirs, r.there(), r.there() + r.length()))
                            .toArray());
        }
    }
}
