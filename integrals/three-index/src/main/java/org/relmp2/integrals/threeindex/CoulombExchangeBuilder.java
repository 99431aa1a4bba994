package org.relmp2.integrals.threeindex;

import java.util.List;
import java.util.Optional;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.SpinBlocks;
import org.relmp2.api.linalg.Spinors;
import org.relmp2.api.spi.CoulombExchange;
import org.relmp2.api.spi.Density;
import org.relmp2.api.spi.FockBuilder;
import org.relmp2.api.spi.FockWeights;
import org.relmp2.quaternion.QAlgebra;

/** A Fock builder that makes J and K apart, of any density or change of one. Every other request is a case of that. */
public abstract class CoulombExchangeBuilder implements FockBuilder {
    /**
     * The matrices whose weights are not zero.
     *
     * @param coulomb J of the density of all electrons
     * @param exchange K of each block's own density
     */
    public record Built(Optional<Matrix> coulomb, Optional<SpinBlocks> exchange) {}

    /** The algebra of the calculation. */
    protected final QAlgebra algebra;

    /** Prepares a builder. */
    protected CoulombExchangeBuilder(Context context) {
        algebra = new QAlgebra(context.algebra());
    }

    /** Returns new matrices J and K, unweighted, of a density that is not zero. */
    public abstract Built build(Density density, FockWeights weights, double accuracy);

    @Override
    public final SpinBlocks potential(Density density, FockWeights weights, double accuracy) {
        Built built = buildAny(density, weights, accuracy);
        Optional<SpinBlocks> coulomb = built.coulomb.map(j -> density.pairing().blocksOf(QMatrix.of(j)));
        if (built.exchange.isEmpty()) {
            return coulomb.orElseGet(density::matrix).times(weights.coulomb());
        }
        SpinBlocks potential = built.exchange.get();
        potential.scale(-weights.exchange());
        coulomb.ifPresent(j -> potential.addScaled(weights.coulomb(), j));
        return potential;
    }

    @Override
    public final QMatrix potential(QMatrix occupied, double accuracy) {
        return potential(algebra.density(Pairing.PAIRED, SpinBlocks.of(occupied)), FockWeights.HARTREE_FOCK, accuracy)
                .get(0);
    }

    @Override
    public final List<QMatrix> potentialsOfSpins(List<QMatrix> occupied, double accuracy) {
        return occupied.size() == 2
                ? potential(
                                algebra.density(Pairing.COLLINEAR, new SpinBlocks(occupied)),
                                FockWeights.HARTREE_FOCK,
                                accuracy)
                        .blocks()
                : FockBuilder.super.potentialsOfSpins(occupied, accuracy);
    }

    @Override
    public final CoulombExchange coulombAndExchange(QMatrix occupied, double accuracy) {
        boolean real = occupied.partCount() == 1;
        Density density = real
                ? algebra.density(Pairing.PAIRED, SpinBlocks.of(occupied))
                : algebra.density(Pairing.SPINORS, SpinBlocks.of(Spinors.firstOfPairs(occupied)));
        Built built = buildAny(density, FockWeights.HARTREE_FOCK, accuracy);
        Matrix coulomb = built.coulomb.orElseThrow();
        coulomb.scale(1.0 / density.pairing().electronsPerOrbital());
        SpinBlocks exchange = built.exchange.orElseThrow();
        return new CoulombExchange(
                coulomb,
                real ? exchange.get(0) : Pairing.SPINORS.total(exchange.plus(1, exchange.map(Spinors::timesI))));
    }

    private Built buildAny(Density density, FockWeights weights, double accuracy) {
        return density.matrix().norm() == 0
                ? new Built(
                        Optional.of(density.charge()),
                        Optional.of(density.matrix().times(0)))
                : build(density, weights, accuracy);
    }
}
