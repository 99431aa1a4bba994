package org.relmp2.integrals.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Op;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.api.spi.Density;
import org.relmp2.gaussian.OneElectron;
import org.relmp2.integrals.threeindex.ReachingOrbital;
import org.relmp2.integrals.threeindex.ScreenedPairs;
import org.relmp2.integrals.threeindex.ScreenedPairs.Pair;
import org.relmp2.orbitals.local.Localiser;
import org.relmp2.orbitals.local.LowdinBasis;
import org.relmp2.orbitals.local.Populations;
import org.relmp2.quaternion.QAlgebra;
import org.relmp2.sparse.maps.IndexSet;

/**
 * The occupied orbitals of an exchange gradient, one block after the other, and the products that matter. With the
 * Schwarz bounds Q and the populations p of the shells, (μi| is of the size √(Σ_ν Q²_μν p_νi), and (ji| likewise.
 *
 * @param joined the orbitals of all blocks
 * @param blocks their columns, cut into blocks
 * @param shells the basis functions, cut into shells
 * @param partners for each orbital those of its block whose products with it matter, itself included
 */
record GradientOrbitals(
        QMatrix joined, Blocking blocks, Blocking shells, List<ReachingOrbital> all, List<IndexSet> partners) {
    /** The least product of two orbitals, over that of an orbital and a function. */
    private static final double PAIR_SHARE = 10;

    /** Returns the orbitals as they are, with all their products. */
    static GradientOrbitals whole(SpinBlocks orbitals, Blocking shells) {
        QMatrix joined = orbitals.joined();
        Blocking blocks = blocks(orbitals);
        List<IndexSet> partners = IntStream.range(0, blocks.total())
                .map(blocks::blockOf)
                .mapToObj(block -> IndexSet.range(blocks.start(block), blocks.end(block)))
                .toList();
        return new GradientOrbitals(joined, blocks, shells, ReachingOrbital.everywhere(joined, shells), partners);
    }

    /**
     * Returns local orbitals of the same density, and their products down to a threshold.
     *
     * @param folded whether an orbital reaches a shell only through that shell and those before it
     */
    static GradientOrbitals local(
            Density density, Basis basis, ScreenedPairs pairs, double threshold, boolean folded, Context context) {
        Algebra algebra = context.algebra();
        LowdinBasis lowdin = LowdinBasis.of(basis, OneElectron.sharedOverlap(basis, context), context);
        Pairing pairing = density.pairing();
        Localiser localiser =
                pairing == Pairing.SPINORS ? Localiser.ofSpinors(lowdin, context) : new Localiser(lowdin, context);
        SpinBlocks orbitals = density.left()
                .map(block -> localiser
                        .rotation(pairing.columnsOf(SpinBlocks.of(block)))
                        .map(rotation -> new QAlgebra(algebra).product(block, rotation))
                        .orElse(block));
        Blocking shells = basis.functionsByShell();
        Matrix populations = Populations.of(pairing.columnsOf(orbitals), shells);
        Matrix squares = Matrix.zeros(shells.count(), shells.count());
        for (Pair pair : pairs.all()) {
            squares.set(pair.shellA(), pair.shellB(), pair.bound() * pair.bound());
        }
        Matrix lower = algebra.product(squares, populations);
        squares.mirrorLower();
        Matrix both = algebra.product(squares, populations);
        Matrix reaches = folded ? lower : both;
        Matrix overlaps = algebra.product(Op.ADJOINT, populations, Op.PLAIN, both);
        overlaps.mirrorLower();

        QMatrix joined = orbitals.joined();
        Blocking blocks = blocks(orbitals);
        double least = threshold * threshold;
        List<ReachingOrbital> all = new ArrayList<>();
        List<IndexSet> partners = new ArrayList<>();
        IntStream.range(0, blocks.total()).forEach(i -> {
            all.add(new ReachingOrbital(
                    joined.columnRange(i, 1), IndexSet.where(shells.count(), shell -> reaches.get(shell, i) > least)));
            partners.add(IndexSet.where(
                    blocks.total(),
                    j -> j == i
                            || (blocks.blockOf(j) == blocks.blockOf(i)
                                    && overlaps.get(j, i) > PAIR_SHARE * PAIR_SHARE * least)));
        });
        return new GradientOrbitals(joined, blocks, shells, all, partners);
    }

    int partCount() {
        return joined.partCount();
    }

    int blockOf(int orbital) {
        return blocks.blockOf(orbital);
    }

    /** Returns the rows of the coefficients that lie in an orbital's reach. */
    IndexSet rows(int orbital) {
        return all.get(orbital).rows(shells);
    }

    private static Blocking blocks(SpinBlocks orbitals) {
        return Blocking.ofSizes(
                orbitals.blocks().stream().mapToInt(QMatrix::columns).toArray());
    }
}
