package org.relmp2.scf;

import java.util.ArrayList;
import java.util.List;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.SpinBlocks;

/** Orthonormal rotations V with their products H V, in which Newton steps and the modes of a Hessian are sought. */
final class HessianSubspace {
    /** The error allowed in an element of the response to a rotation of length 1, in Eh. */
    private static final double ACCURACY = 1e-6;

    /** A vector is new if so much of it is left outside the subspace. */
    private static final double NEW = 1e-6;

    private final OrbitalHessian hessian;
    private final Context context;
    private final List<SpinBlocks> vectors = new ArrayList<>();
    private final List<SpinBlocks> images = new ArrayList<>();
    private Matrix projected = Matrix.zeros(0, 0);

    HessianSubspace(OrbitalHessian hessian, Context context) {
        this.hessian = hessian;
        this.context = context;
    }

    int size() {
        return vectors.size();
    }

    /** Takes in a direction, at the cost of one product, and tells whether it was new. */
    boolean extend(SpinBlocks direction) {
        SpinBlocks rest = outside(outside(direction));
        if (rest.norm() <= NEW * direction.norm()) {
            return false;
        }
        vectors.add(rest.times(1 / rest.norm()));
        try (var _ = context.monitor().phase("hessian", 0)) {
            images.add(hessian.times(vectors.getLast(), ACCURACY).image());
        }
        Matrix known = projected;
        projected = Matrix.of(
                size(),
                size(),
                (k, l) -> Math.max(k, l) < known.rows()
                        ? known.get(k, l)
                        : (vectors.get(k).dot(images.get(l)) + vectors.get(l).dot(images.get(k))) / 2);
        return true;
    }

    /**
     * Returns the part of a rotation outside the subspace. For a residual that is all that more products can remove: what
     * lies inside comes from the errors of screened builds, which are not symmetric.
     */
    SpinBlocks outside(SpinBlocks rotation) {
        SpinBlocks rest = rotation.map(QMatrix::copy);
        vectors.forEach(known -> rest.addScaled(-known.dot(rest), known));
        return rest;
    }

    /** Returns the eigenvalues of Vᵀ H V, with the weights of their vectors. */
    Eigensystem modes() {
        return context.algebra().eigen(projected);
    }

    /** Returns the column Vᵀ x. */
    Matrix weightsOf(SpinBlocks rotation) {
        return overlaps(vectors, rotation);
    }

    /** Returns V w. */
    SpinBlocks rotation(Matrix weights) {
        return combine(vectors, weights);
    }

    /** Returns H V w. */
    SpinBlocks image(Matrix weights) {
        return combine(images, weights);
    }

    List<SpinBlocks> vectors() {
        return List.copyOf(vectors);
    }

    List<SpinBlocks> images() {
        return List.copyOf(images);
    }

    /** Returns the column of the scalar products of some rotations with one. */
    static Matrix overlaps(List<SpinBlocks> basis, SpinBlocks rotation) {
        return Matrix.of(basis.size(), 1, (k, _) -> basis.get(k).dot(rotation));
    }

    /** Returns the sum of some rotations with a column of weights. */
    static SpinBlocks combine(List<SpinBlocks> basis, Matrix weights) {
        SpinBlocks sum = basis.getFirst().times(0);
        for (int k = 0; k < basis.size(); k++) {
            sum.addScaled(weights.get(k, 0), basis.get(k));
        }
        return sum;
    }
}
