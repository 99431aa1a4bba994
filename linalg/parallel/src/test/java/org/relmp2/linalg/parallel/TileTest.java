package org.relmp2.linalg.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmp2.api.linalg.Matrix;

class TileTest {
    @Test
    void aGridCoversEveryElementOnce() {
        var random = new SplittableRandom(5);
        for (int trial = 0; trial < 200; trial++) {
            int rows = random.nextInt(1, 60);
            int columns = random.nextInt(1, 60);
            int most = random.nextInt(1, 20);
            List<Tile> tiles = Tile.grid(rows, columns, most, 4);
            Matrix count = Matrix.zeros(rows, columns);
            tiles.forEach(t -> t.of(count).addScaled(1, Matrix.of(t.height(), t.width(), (_, _) -> 1)));
            count.addScaled(-1, Matrix.of(rows, columns, (_, _) -> 1));
            assertEquals(0, count.norm());
            assertTrue(tiles.size() <= most);
        }
    }

    @Test
    void aGridUsesAllThreadsAndPrefersSquares() {
        assertEquals(new Tile(0, 0, 250, 250), Tile.grid(1000, 1000, 16, 24).getFirst());
        assertEquals(7, Tile.grid(30, 7000, 7, 24).size());
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 16})
    void theStripesOfATriangleHaveEqualAreas(int count) {
        int order = 4000;
        double share = order * (order / 2.0) / count;
        List<Tile> squares = Tile.diagonal(order, count);
        assertEquals(order, squares.stream().mapToInt(Tile::width).sum());
        squares.forEach(t -> assertEquals(
                share, t.width() * (t.height() / 2.0 + t.below(order).height()), 0.01 * share));
    }
}
