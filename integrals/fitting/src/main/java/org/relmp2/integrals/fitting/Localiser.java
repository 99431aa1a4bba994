package org.relmp2.integrals.fitting;

import java.util.Optional;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.gaussian.OneElectron;
import org.relmp2.quaternion.QAlgebra;

/** Turns orbitals into local ones by a unitary U, which leaves their density as it is. */
final class Localiser {
    private static final double LEAST_PIVOT = 1e-8;

    /** Below this ratio of its squared singular values, a matrix has no reliable unitary factor. */
    private static final double ILL_CONDITIONED = 1e-5;

    private static final int SHARPENING_STEPS = 12;

    private final QAlgebra algebra;
    private final Blocking atoms;

    /** S^(1/2): it takes coefficients to the Löwdin basis, where locality is measured. */
    private final QMatrix root;

    Localiser(Basis basis, Context context) {
        algebra = new QAlgebra(context.algebra());
        atoms = basis.functionsByAtom();
        root = algebra.function(
                QMatrix.of(OneElectron.overlap(basis, context.workers())), s -> Math.sqrt(Math.max(s, 0)));
    }

    /**
     * Starts from the density's Cholesky factor, and shortens its tails by fixed-point steps towards the largest squared
     * atomic populations, the criterion of Pipek and Mezey. Orbitals that depend on each other stay as they are.
     */
    QMatrix localise(QMatrix orbitals) {
        QMatrix lowdin = algebra.product(root, orbitals);
        Optional<QMatrix> rotation = rotation(lowdin, algebra.pivotedCholesky(algebra.outer(lowdin), LEAST_PIVOT));
        for (int step = 0; step < SHARPENING_STEPS; step++) {
            Optional<QMatrix> sharper =
                    rotation.flatMap(u -> rotation(lowdin, weightedByPopulation(algebra.product(lowdin, u))));
            rotation = sharper.isPresent() ? sharper : rotation;
        }
        return rotation.map(u -> algebra.product(orbitals, u)).orElse(orbitals);
    }

    /** Returns the rotation of the orbitals that is closest to earlier ones: a smooth function of their density. */
    Optional<QMatrix> follow(QMatrix orbitals, QMatrix earlier) {
        return rotation(algebra.product(root, orbitals), algebra.product(root, earlier))
                .map(u -> algebra.product(orbitals, u));
    }

    /** The U that takes C closest to a target T is the polar factor M (Mᴴ M)^(−1/2) of M = Cᴴ T. */
    private Optional<QMatrix> rotation(QMatrix lowdin, QMatrix target) {
        if (target.columns() != lowdin.columns() || target.columns() == 0) {
            return Optional.empty();
        }
        QMatrix m = algebra.product(Op.ADJOINT, lowdin, Op.PLAIN, target);
        Eigensystem squares = algebra.eigen(algebra.outer(m.adjoint()));
        if (squares.value(0) <= ILL_CONDITIONED * squares.value(squares.size() - 1)) {
            return Optional.empty();
        }
        QMatrix scaled = squares.vectors()
                .map(v -> Matrix.of(v.rows(), v.columns(), (r, c) -> v.get(r, c) / Math.sqrt(squares.value(c))));
        return Optional.of(algebra.product(Op.PLAIN, algebra.product(m, scaled), Op.ADJOINT, squares.vectors()));
    }

    private QMatrix weightedByPopulation(QMatrix lowdin) {
        Matrix amplitudes = Footprint.amplitudes(lowdin, atoms);
        int[] atomOf = IntStream.range(0, atoms.total()).map(atoms::blockOf).toArray();
        return lowdin.map(part -> Matrix.of(part.rows(), part.columns(), (function, i) -> {
            double amplitude = amplitudes.get(atomOf[function], i);
            return amplitude * amplitude * part.get(function, i);
        }));
    }
}
