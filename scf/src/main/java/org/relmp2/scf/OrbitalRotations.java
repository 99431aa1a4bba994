package org.relmp2.scf;

import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Eigensystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.quaternion.QAlgebra;

/** Rotations of orbitals: between the occupied and the virtual space, and within each. */
final class OrbitalRotations {
    /** Levels closer than this, in Eh, differ by rounding alone. */
    private static final double TIE = 1e-7;

    private final QAlgebra algebra;

    OrbitalRotations(Context context) {
        algebra = new QAlgebra(context.algebra());
    }

    /** Returns C_o' = (C_o + C_v κ)(1 + κᴴκ)^(−1/2) and C_v' = (C_v − C_o κᴴ)(1 + κκᴴ)^(−1/2). */
    ScfOrbitals rotate(ScfOrbitals orbitals, SpinBlocks kappa) {
        List<Eigensystem> levels = IntStream.range(0, orbitals.blockCount())
                .mapToObj(s -> rotate(orbitals.levels().get(s), kappa.get(s)))
                .toList();
        return new ScfOrbitals(orbitals.pairing(), levels, orbitals.filled());
    }

    /**
     * Returns the rotation to the occupied space of a Fock matrix with some F_vo, which is nearly diagonal in the orbitals. It
     * takes two steps on the {@link #residual}, with the orbital energies as estimates of that diagonal.
     */
    SpinBlocks roothaanStep(Determinant from, SpinBlocks coupling) {
        SpinBlocks kappa = from.orbitals().weighted(coupling, gap -> -1 / gap);
        kappa.addScaled(1, from.orbitals().weighted(residual(from, coupling, kappa), gap -> -1 / gap));
        return kappa;
    }

    /** Returns F_vo + F_vv κ − κ F_oo: the coupling that is left after a small rotation. */
    SpinBlocks residual(Determinant from, SpinBlocks coupling, SpinBlocks kappa) {
        SpinBlocks virtual = from.orbitals().virtual();
        SpinBlocks residual = virtual.zip(from.operator().times(virtual.zip(kappa, algebra::product)), algebra::inner);
        residual.addScaled(-1, kappa.zip(from.filled(), algebra::product));
        residual.addScaled(1, coupling);
        return residual;
    }

    /** Returns the same determinant in the orbitals that make F diagonal within each of the two spaces. */
    ScfOrbitals canonical(Determinant at) {
        ScfOrbitals orbitals = at.orbitals();
        return orbitals.with(
                s -> canonical(orbitals.occupied().get(s), at.fock().get(s)),
                s -> canonical(orbitals.virtual().get(s), at.fock().get(s)));
    }

    /** Returns the eigenvectors of an operator within a space. */
    Eigensystem canonical(QMatrix space, QMatrix operator) {
        Eigensystem within = algebra.eigen(algebra.congruence(space, operator));
        return new Eigensystem(within.values(), algebra.product(space, within.vectors()));
    }

    /**
     * Orders the degenerate levels around the last filled one by a fixed operator over the basis functions. Rounding would
     * else choose which of them are filled, and so the state.
     */
    static Eigensystem withoutTie(Eigensystem levels, int filled, OrthonormalBasis basis, QAlgebra algebra) {
        if (filled == 0 || filled == levels.size() || levels.value(filled) - levels.value(filled - 1) > TIE) {
            return levels;
        }
        int[] tied = IntStream.range(0, levels.size())
                .filter(p -> Math.abs(levels.value(p) - levels.value(filled)) <= TIE)
                .toArray();
        QMatrix ordered = levels.vectors().copy();
        QMatrix space = levels.range(tied[0], tied.length).vectors();
        QMatrix weighted = basis.expand(space)
                .map(c -> Matrix.of(c.rows(), c.columns(), (mu, p) -> Math.sqrt(2 + Math.sin(mu)) * c.get(mu, p)));
        QMatrix mixing = algebra.eigen(algebra.inner(weighted, weighted)).vectors();
        algebra.multiply(1, Op.PLAIN, space, Op.PLAIN, mixing, 0, ordered.columnRange(tied[0], tied.length));
        return new Eigensystem(levels.values(), ordered);
    }

    /** Expresses a rotation x_ai of some orbitals by other orbitals. */
    SpinBlocks transfer(SpinBlocks rotation, ScfOrbitals from, ScfOrbitals to) {
        SpinBlocks left = to.virtual().zip(from.virtual().zip(rotation, algebra::product), algebra::inner);
        return left.zip(from.occupied().zip(to.occupied(), algebra::inner), algebra::product);
    }

    /** Both roots come from the small matrix κᴴκ, as (1 + κκᴴ)^(−1/2) = 1 − κ [r (1 + r)]⁻¹ κᴴ with r² = 1 + κᴴκ. */
    private Eigensystem rotate(Eigensystem orbitals, QMatrix kappa) {
        QMatrix rotated = orbitals.vectors().copy();
        QMatrix occupied = rotated.columnRange(0, kappa.columns());
        QMatrix virtual = rotated.columnRange(kappa.columns(), kappa.rows());
        Eigensystem squares = algebra.eigen(algebra.outer(kappa.adjoint()));
        QMatrix cosine = algebra.function(squares, x -> 1 / Math.sqrt(1 + x));
        QMatrix admixture = algebra.product(virtual, kappa);
        QMatrix loss = algebra.product(admixture, algebra.function(squares, x -> 1 / (1 + x + Math.sqrt(1 + x))));
        algebra.multiply(1, Op.PLAIN, occupied, Op.PLAIN, cosine, 1, loss);
        algebra.multiply(-1, Op.PLAIN, loss, Op.ADJOINT, kappa, 1, virtual);
        admixture.addScaled(1, occupied);
        algebra.multiply(1, Op.PLAIN, admixture, Op.PLAIN, cosine, 0, occupied);
        return new Eigensystem(orbitals.values(), rotated);
    }
}
