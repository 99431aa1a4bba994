package org.relmp2.laplace.minimax;

import org.apache.commons.numbers.core.DD;

/** Gaussian elimination in double-doubles: the condition of the Remez equations grows as 1 / error. */
final class Elimination {
    private Elimination() {}

    /** Solves the equations whose rows end in their right-hand side, and overwrites them. */
    static double[] solve(DD[][] rows) {
        int n = rows.length;
        for (int k = 0; k < n; k++) {
            raisePivot(rows, k);
            DD inverse = rows[k][k].reciprocal();
            for (int i = k + 1; i < n; i++) {
                subtract(rows[i], rows[i][k].multiply(inverse), rows[k], k + 1);
            }
        }
        double[] solution = new double[n];
        for (int k = n - 1; k >= 0; k--) {
            DD value = rows[k][n].divide(rows[k][k]);
            for (int i = 0; i < k; i++) {
                rows[i][n] = rows[i][n].subtract(rows[i][k].multiply(value));
            }
            solution[k] = value.hi();
        }
        return solution;
    }

    private static void raisePivot(DD[][] rows, int k) {
        for (int i = k + 1; i < rows.length; i++) {
            if (Math.abs(rows[i][k].hi()) > Math.abs(rows[k][k].hi())) {
                DD[] larger = rows[i];
                rows[i] = rows[k];
                rows[k] = larger;
            }
        }
    }

    private static void subtract(DD[] row, DD factor, DD[] pivotRow, int from) {
        for (int j = from; j < row.length; j++) {
            row[j] = row[j].subtract(factor.multiply(pivotRow[j]));
        }
    }
}
