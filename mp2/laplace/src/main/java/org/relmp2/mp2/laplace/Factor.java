package org.relmp2.mp2.laplace;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.mp2.pairs.Span;
import org.relmp2.quaternion.QAlgebra;

/**
 * A factor of a pseudo-density, P = scale · L Lᴴ, with its columns in the order of where they lie.
 *
 * @param columns L, scaled so that its typical column has the norm 1
 * @param populations the Löwdin population of each atom (row) in each column
 * @param scale the square of the norm that was taken out
 */
record Factor(QMatrix columns, Matrix populations, double scale) {
    private static final int STEPS_PER_ATOM = 60;

    static Factor of(QMatrix raw, Frame frame, QAlgebra algebra) {
        Matrix populations =
                populations(algebra.product(frame.root(), raw), frame.basis().functionsByAtom());
        double[] norms = moments(populations, _ -> 1);
        double[] centres = moments(populations, atom -> atom);
        int[] order = IntStream.range(0, raw.columns())
                .filter(c -> norms[c] > 0)
                .boxed()
                // Centres that are equal by symmetry must not be ordered by rounding errors.
                .sorted(Comparator.comparingLong(c -> Math.round(STEPS_PER_ATOM * centres[c] / norms[c])))
                .mapToInt(c -> c)
                .toArray();
        double scale = Arrays.stream(norms).map(n -> n * n).sum()
                / Arrays.stream(norms).sum();
        Factor factor = new Factor(raw.map(m -> m.selectColumns(order)), populations.selectColumns(order), scale);
        factor.columns.parts().forEach(m -> m.scale(1 / Math.sqrt(scale)));
        factor.populations.scale(1 / scale);
        return factor;
    }

    int count() {
        return columns.columns();
    }

    /** Returns the sum of the squared norms of some columns. */
    double squaredNorm(Span span) {
        return Arrays.stream(moments(populations.columnRange(span.first(), span.size()), _ -> 1))
                .sum();
    }

    private static Matrix populations(QMatrix orthogonal, Blocking atoms) {
        Matrix populations = Matrix.zeros(atoms.count(), orthogonal.columns());
        for (Matrix part : orthogonal.parts()) {
            for (int c = 0; c < part.columns(); c++) {
                for (int atom = 0; atom < atoms.count(); atom++) {
                    for (int r = atoms.start(atom); r < atoms.end(atom); r++) {
                        populations.add(atom, c, part.get(r, c) * part.get(r, c));
                    }
                }
            }
        }
        return populations;
    }

    private static double[] moments(Matrix populations, IntToDoubleFunction ofAtom) {
        return IntStream.range(0, populations.columns())
                .mapToDouble(c -> IntStream.range(0, populations.rows())
                        .mapToDouble(a -> ofAtom.applyAsDouble(a) * populations.get(a, c))
                        .sum())
                .toArray();
    }
}
