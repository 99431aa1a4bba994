package org.relmp2.scf;

import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.quaternion.QAlgebra;

/**
 * Chooses the directions in which the spin of a spin-free state starts. They turn with the molecule, so the state that the
 * SCF finds does not depend on the axes of the input.
 */
final class SpinAxis {
    /** The least gap in Eh that an excitation counts with. */
    private static final double LEAST_GAP = 0.05;

    private SpinAxis() {}

    /**
     * Returns the principal axes n of the second-order spin-orbit energy, constant − nᵀ M n, the lowest first. For the terms i σ·w, M_kl
     * is the sum of w^k_ai w^l_ai / Δ_ai over the excitations that keep the spin, less that over those that flip it.
     */
    static List<double[]> principal(ScfOrbitals collinear, QMatrix spinOrbit, Context context) {
        QAlgebra algebra = new QAlgebra(context.algebra());
        Matrix gain = Matrix.zeros(3, 3);
        for (int from = 0; from < 2; from++) {
            Eigensystem occupied = collinear.occupiedLevels(from);
            QMatrix half = algebra.product(spinOrbit, occupied.vectors());
            for (int to = 0; to < 2; to++) {
                Eigensystem virtual = collinear.virtualLevels(to);
                QMatrix w = algebra.inner(virtual.vectors(), half)
                        .map(m -> Matrix.of(
                                m.rows(),
                                m.columns(),
                                (a, i) -> m.get(a, i)
                                        / Math.sqrt(Math.max(LEAST_GAP, virtual.value(a) - occupied.value(i)))));
                // The parts 3, 2 and 1 hold x, y and z.
                gain.addScaled(
                        from == to ? 1 : -1,
                        Matrix.of(3, 3, (k, l) -> w.part(3 - k).dot(w.part(3 - l))));
            }
        }
        Matrix axes = context.algebra().eigen(gain).vectors().part(0);
        return IntStream.of(2, 1, 0)
                .mapToObj(k -> new double[] {axes.get(0, k), axes.get(1, k), axes.get(2, k)})
                .toList();
    }
}
