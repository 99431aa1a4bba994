package org.relmp2.quaternion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;

/** Orders and phases of the columns of a factor L, which leave L Lᴴ as it is. */
public final class Columns {
    /** Mean rows are compared in steps of this size, so that rounding does not order the columns of twin atoms. */
    private static final double RESOLUTION = 1.0 / 1024;

    private Columns() {}

    /** Returns the columns by their mean row, Σ μ |L_μ|² / Σ |L_μ|², which gathers local ones along the diagonal. */
    public static int[] orderByMeanRow(QMatrix factor) {
        long[] place = new long[factor.columns()];
        Arrays.setAll(place, c -> Math.round(meanRow(factor, c) / RESOLUTION));
        return IntStream.range(0, place.length)
                .boxed()
                .sorted(Comparator.comparingLong(c -> place[c]))
                .mapToInt(c -> c)
                .toArray();
    }

    /** Returns the unit quaternion u for which column times u has the largest real part. */
    public static Quaternion mostRealPhase(QMatrix factor, int column, Algebra real) {
        int parts = factor.partCount();
        QMatrix x = factor.columnRange(column, 1);
        Matrix gram = Matrix.of(parts, parts, (q, r) -> q < r ? 0 : x.part(q).dot(x.part(r)));
        // Re(x u) = Σ x_q u*_q, so u* is the leading eigenvector.
        Matrix axes = real.eigen(gram).vectors().part(0);
        return Quaternion.of(parts, q -> axes.get(q, parts - 1)).conjugate();
    }

    private static double meanRow(QMatrix factor, int column) {
        double moment = 0;
        double weight = 0;
        for (Matrix part : factor.parts()) {
            for (int r = 0; r < part.rows(); r++) {
                double element = part.get(r, column);
                moment += r * element * element;
                weight += element * element;
            }
        }
        return weight == 0 ? 0 : moment / weight;
    }
}
