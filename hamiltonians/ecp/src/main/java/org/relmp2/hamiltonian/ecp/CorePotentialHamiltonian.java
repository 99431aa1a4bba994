package org.relmp2.hamiltonian.ecp;

import java.util.List;
import java.util.Optional;
import org.relmp2.api.Context;
import org.relmp2.api.chem.Gradient;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.options.Option;
import org.relmp2.api.options.Options;
import org.relmp2.api.spi.Hamiltonian;
import org.relmp2.gaussian.EcpIntegrals;
import org.relmp2.gaussian.OneElectron;
import org.relmp2.gaussian.OneElectronGradient;
import org.relmp2.hamiltonian.checks.BasisChecks;
import org.relmp2.hamiltonian.checks.OptionChecks;

/** The valence operator h = T + V + U, with V from the nuclei less their cores, and U the ECPs. */
public abstract sealed class CorePotentialHamiltonian implements Hamiltonian
        permits ScalarEcpHamiltonian, SpinOrbitEcpHamiltonian {
    CorePotentialHamiltonian() {}

    @Override
    public final List<Option<?>> options() {
        return List.of(Options.NUCLEUS);
    }

    @Override
    public final void check(MolecularSystem system, Context context) {
        BasisChecks basis = new BasisChecks(name(), system, context.monitor());
        if (hasSpinOrbit()) {
            basis.requireSpinOrbitEcps();
        }
        basis.requireCores();
        basis.adviseWithoutX2c();
        OptionChecks.warnOfUnread(this, context);
    }

    @Override
    public final QMatrix operator(MolecularSystem system, Context context) {
        QMatrix h;
        try (var _ = context.monitor().phase("ecp", 0)) {
            h = EcpIntegrals.matrix(system, hasSpinOrbit() ? 4 : 1, context);
        }
        h.part(0).addScaled(1, OneElectron.nonrelativistic(system, context.get(Options.NUCLEUS), context.workers()));
        return h;
    }

    @Override
    public final Matrix overlap(MolecularSystem system, Context context) {
        return OneElectron.sharedOverlap(system.basis(), context);
    }

    @Override
    public final Optional<Gradient> overlapGradient(MolecularSystem system, Matrix weights, Context context) {
        return Optional.of(OneElectronGradient.overlap(system.basis(), weights, context.workers()));
    }

    @Override
    public final Optional<Gradient> gradient(MolecularSystem system, QMatrix density, Context context) {
        Gradient bare = OneElectronGradient.nonrelativistic(
                system, context.get(Options.NUCLEUS), density.part(0), context.workers());
        return Optional.of(
                bare.plus(EcpIntegrals.gradient(system, hasSpinOrbit() ? density : density.withParts(1), context)));
    }
}
