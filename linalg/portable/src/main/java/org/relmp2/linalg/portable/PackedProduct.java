package org.relmp2.linalg.portable;

import static org.relmp2.linalg.portable.TileKernel.HEIGHT;
import static org.relmp2.linalg.portable.TileKernel.WIDTH;

import java.util.Arrays;

/**
 * C = α A B + β C, blocked for the caches in the way of Goto and van de Geijn. Blocks of both factors are packed into
 * the order in which the kernel reads them. Single precision is widened as it is packed, so one kernel serves both.
 */
final class PackedProduct {
    private static final int DEPTH = 256;
    private static final int ROWS = 192;
    private static final int COLUMNS = 480;
    private static final ThreadLocal<PackedProduct> BUFFERS = ThreadLocal.withInitial(PackedProduct::new);

    private final double[] left = new double[ROWS * DEPTH];
    private final double[] right = new double[DEPTH * COLUMNS];
    private final double[][] sums = new double[WIDTH][ROWS];
    private final double[] line = new double[COLUMNS];

    private PackedProduct() {}

    static void multiply(double alpha, View a, View b, double beta, View c) {
        if (c.rowStep() == 1) {
            BUFFERS.get().run(alpha, a, b, beta, c, c.columns());
        } else {
            BUFFERS.get().run(alpha, b.transposed(), a.transposed(), beta, c.transposed(), c.rows());
        }
    }

    /** Sets the lower triangle alone. */
    static void multiplyLower(double alpha, View a, View b, double beta, View c) {
        BUFFERS.get().run(alpha, a, b, beta, c, 0);
    }

    /** Sets the elements that are at most {@code band} places above the diagonal. */
    private void run(double alpha, View a, View b, double beta, View c, int band) {
        for (int column = 0; column < c.columns(); column += COLUMNS) {
            int width = Math.min(COLUMNS, c.columns() - column);
            // With no depth at all, one pass still applies β.
            for (int k = 0; k == 0 || k < a.columns(); k += DEPTH) {
                int depth = Math.min(DEPTH, a.columns() - k);
                pack(b.block(k, column, depth, width).transposed(), WIDTH, right);
                for (int row = Math.max(0, column - band); row < c.rows(); row += ROWS) {
                    int height = Math.min(ROWS, c.rows() - row);
                    pack(a.block(row, k, height, depth), HEIGHT, left);
                    addBlock(alpha, depth, k == 0 ? beta : 1, c.block(row, column, height, width), band + row - column);
                }
            }
        }
    }

    private void addBlock(double alpha, int depth, double beta, View c, int band) {
        for (int column = 0; column < c.columns() && column - band < c.rows(); column += WIDTH) {
            for (int row = Math.max(0, column - band) / HEIGHT * HEIGHT; row < c.rows(); row += HEIGHT) {
                TileKernel.multiply(depth, left, row * depth, right, column * depth, sums, row);
            }
            for (int j = column; j < Math.min(column + WIDTH, c.columns()) && j - band < c.rows(); j++) {
                store(alpha, sums[j - column], beta, c, Math.max(0, j - band), j);
            }
        }
    }

    private void store(double alpha, double[] sum, double beta, View c, int top, int column) {
        int count = c.rows() - top;
        double[] old = line;
        if (top > 0) {
            System.arraycopy(sum, top, sum, 0, count);
        }
        if (beta == 0) {
            Arrays.fill(old, 0, count, 0);
        } else {
            c.read(top, column, old, count);
        }
        for (int r = 0; r < count; r++) {
            old[r] = alpha * sum[r] + beta * old[r];
        }
        c.write(top, column, old, count);
    }

    /** Cuts the rows into slivers, and lays each out column by column. The last sliver is padded with zeros. */
    private void pack(View source, int sliver, double[] target) {
        int depth = source.columns();
        int whole = source.rows() / sliver * sliver;
        if (whole < source.rows()) {
            Arrays.fill(target, whole * depth, (whole + sliver) * depth, 0);
        }
        if (source.rowStep() == 1) {
            packByColumns(source, sliver, target);
        } else if (depth > 0) {
            packByRows(source.transposed(), sliver, target);
        }
    }

    private void packByColumns(View source, int sliver, double[] target) {
        int depth = source.columns();
        for (int k = 0; k < depth; k++) {
            source.read(0, k, line, source.rows());
            for (int row = 0; row < source.rows(); row += sliver) {
                System.arraycopy(line, row, target, row * depth + k * sliver, Math.min(sliver, source.rows() - row));
            }
        }
    }

    private void packByRows(View transposed, int sliver, double[] target) {
        int depth = transposed.rows();
        for (int row = 0; row < transposed.columns(); row++) {
            transposed.read(0, row, line, depth);
            int start = row / sliver * sliver * depth + row % sliver;
            for (int k = 0; k < depth; k++) {
                target[start + k * sliver] = line[k];
            }
        }
    }
}
