package org.relmp2.integrals.fitting;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.relmp2.api.Workers;
import org.relmp2.integrals.threeindex.MixedMatrix;
import org.relmp2.integrals.threeindex.MixedRuns;

/** The two sums of a fitted Coulomb matrix, d_P = Σ I^P_μν D_μν and J_μν = Σ I^P_μν c_P. Their order does not depend on the threads. */
final class CoulombSums {
    /** A block of I, and where it lies. Two blocks have the same columns, or none in common. */
    record Block(MixedMatrix values, int firstRow, int firstColumn) {}

    private CoulombSums() {}

    /** Adds the share of some blocks to d, for a packed density. */
    static void project(List<Block> blocks, double[] density, double[] projection, Workers workers) {
        double[][] parts = new double[blocks.size()][];
        workers.forEach(parts.length, (k, _) -> {
            Block block = blocks.get(k);
            parts[k] = new double[block.values.rows()];
            MixedRuns.addProduct(block.values, density, block.firstColumn, parts[k]);
        });
        for (int k = 0; k < parts.length; k++) {
            for (int p = 0, first = blocks.get(k).firstRow; p < parts[k].length; p++) {
                projection[first + p] += parts[k][p];
            }
        }
    }

    /** Adds the share of some blocks to a packed J. */
    static void expand(List<Block> blocks, double[] weights, double[] packed, Workers workers) {
        List<List<Block>> byColumns = List.copyOf(blocks.stream()
                .collect(Collectors.groupingBy(Block::firstColumn, TreeMap::new, Collectors.toList()))
                .values());
        workers.forEach(byColumns.size(), (k, _) -> {
            for (Block block : byColumns.get(k)) {
                MixedRuns.addTransposedProduct(block.values, weights, block.firstRow, packed, block.firstColumn);
            }
        });
    }
}
