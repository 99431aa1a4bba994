package org.relmp2.linalg.parallel;

import java.util.ArrayList;
import java.util.List;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.FloatMatrix;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;

/** A rectangle of the result of a product. */
record Tile(int row, int column, int height, int width) {
    /** Cuts a matrix into as many tiles as it can up to {@code most}, as square as they can be to share the least. */
    static List<Tile> grid(int rows, int columns, int most, int leastWidth) {
        int down = 1;
        int across = 1;
        for (int d = 1; d <= Math.clamp(rows / leastWidth, 1, most); d++) {
            int a = Math.clamp(columns / leastWidth, 1, most / d);
            boolean squarer = rows / d + columns / a < rows / down + columns / across;
            if (d * a > down * across || (d * a == down * across && squarer)) {
                down = d;
                across = a;
            }
        }
        Blocking heights = Blocking.even(rows, Math.ceilDiv(rows, down));
        Blocking widths = Blocking.even(columns, Math.ceilDiv(columns, across));
        List<Tile> tiles = new ArrayList<>();
        for (int c = 0; c < widths.count(); c++) {
            for (int r = 0; r < heights.count(); r++) {
                tiles.add(new Tile(heights.start(r), widths.start(c), heights.size(r), widths.size(c)));
            }
        }
        return tiles;
    }

    /** Returns squares on the diagonal whose columns hold equal shares of the lower triangle. */
    static List<Tile> diagonal(int order, int count) {
        List<Tile> squares = new ArrayList<>();
        int start = 0;
        for (int s = 1; s <= count; s++) {
            int end = order - (int) (order * Math.sqrt(1 - (double) s / count));
            if (end > start) {
                squares.add(new Tile(start, start, end - start, end - start));
            }
            start = end;
        }
        return squares;
    }

    /** Returns the rest of this tile's columns, down to the last of so many rows. */
    Tile below(int rows) {
        return new Tile(row + height, column, rows - row - height, width);
    }

    Matrix of(Matrix c) {
        return c.block(row, column, height, width);
    }

    FloatMatrix of(FloatMatrix c) {
        return c.block(row, column, height, width);
    }

    /** Returns the part of the left factor that this tile needs. */
    Matrix left(Op op, Matrix a) {
        return op == Op.PLAIN ? a.rowRange(row, height) : a.columnRange(row, height);
    }

    FloatMatrix left(Op op, FloatMatrix a) {
        return op == Op.PLAIN ? a.block(row, 0, height, a.columns()) : a.block(0, row, a.rows(), height);
    }

    /** Returns the part of the right factor that this tile needs. */
    Matrix right(Op op, Matrix b) {
        return op == Op.PLAIN ? b.columnRange(column, width) : b.rowRange(column, width);
    }

    FloatMatrix right(Op op, FloatMatrix b) {
        return op == Op.PLAIN ? b.block(0, column, b.rows(), width) : b.block(column, 0, width, b.columns());
    }
}
