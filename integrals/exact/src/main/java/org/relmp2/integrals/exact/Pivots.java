package org.relmp2.integrals.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Workspace;

/** The pivoted Cholesky decomposition of a small residual matrix, as far as its diagonal stays above a limit. */
final class Pivots {
    private final List<double[]> vectors = new ArrayList<>();
    private final int[] chosen;
    private final double[] diagonal;

    /** Decomposes a symmetric matrix. */
    Pivots(Matrix residual, double limit) {
        diagonal = new double[residual.rows()];
        Arrays.setAll(diagonal, k -> residual.get(k, k));
        chosen = new int[diagonal.length];
        for (int pivot = largest(); diagonal[pivot] > limit; pivot = largest()) {
            chosen[vectors.size()] = pivot;
            vectors.add(vector(residual, pivot));
        }
    }

    /** Returns the pivots, in the order in which they were taken. */
    int[] chosen() {
        return Arrays.copyOf(chosen, vectors.size());
    }

    /** Returns what is left of a diagonal element. */
    double remainder(int index) {
        return diagonal[index];
    }

    /** Returns the lower triangular factor of the residual between the pivots. */
    Matrix factor(Workspace workspace) {
        Matrix lower = workspace.matrix(vectors.size(), vectors.size());
        for (int c = 0; c < lower.columns(); c++) {
            for (int r = c; r < lower.rows(); r++) {
                lower.set(r, c, vectors.get(c)[chosen[r]]);
            }
        }
        return lower;
    }

    private int largest() {
        int best = 0;
        for (int k = 1; k < diagonal.length; k++) {
            best = diagonal[k] > diagonal[best] ? k : best;
        }
        return best;
    }

    private double[] vector(Matrix residual, int pivot) {
        double[] vector = new double[diagonal.length];
        residual.read(0, pivot, vector, 0, vector.length);
        for (double[] earlier : vectors) {
            subtract(earlier[pivot], earlier, vector);
        }
        double root = Math.sqrt(diagonal[pivot]);
        for (int k = 0; k < vector.length; k++) {
            vector[k] /= root;
            diagonal[k] -= vector[k] * vector[k];
        }
        vector[pivot] = root;
        diagonal[pivot] = 0;
        return vector;
    }

    private static void subtract(double factor, double[] source, double[] target) {
        for (int k = 0; k < target.length; k++) {
            target[k] -= factor * source[k];
        }
    }
}
