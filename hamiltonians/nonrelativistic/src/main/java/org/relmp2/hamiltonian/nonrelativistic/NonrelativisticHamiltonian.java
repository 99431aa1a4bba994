package org.relmp2.hamiltonian.nonrelativistic;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.relmp2.api.Context;
import org.relmp2.api.chem.Gradient;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.options.Option;
import org.relmp2.api.options.Options;
import org.relmp2.api.spi.Hamiltonian;
import org.relmp2.gaussian.OneElectron;
import org.relmp2.gaussian.OneElectronGradient;
import org.relmp2.hamiltonian.checks.BasisChecks;
import org.relmp2.hamiltonian.checks.OptionChecks;

/** The Schrödinger operator h = T + V for all electrons. */
@Component(service = Hamiltonian.class)
@ServiceProvider(value = Hamiltonian.class, resolution = Resolution.OPTIONAL)
public final class NonrelativisticHamiltonian implements Hamiltonian {
    /** Makes the provider. */
    public NonrelativisticHamiltonian() {}

    @Override
    public String name() {
        return "nr";
    }

    @Override
    public String description() {
        return "All electrons, without relativity";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Options.NUCLEUS);
    }

    @Override
    public boolean hasSpinOrbit() {
        return false;
    }

    @Override
    public void check(MolecularSystem system, Context context) {
        BasisChecks basis = new BasisChecks(name(), system, context.monitor());
        basis.refuseEcps();
        basis.requireCores();
        basis.adviseWithoutX2c();
        OptionChecks.warnOfUnread(this, context);
    }

    @Override
    public QMatrix operator(MolecularSystem system, Context context) {
        return QMatrix.of(OneElectron.nonrelativistic(system, context.get(Options.NUCLEUS), context.workers()));
    }

    @Override
    public Matrix overlap(MolecularSystem system, Context context) {
        return OneElectron.sharedOverlap(system.basis(), context);
    }

    @Override
    public Optional<Gradient> overlapGradient(MolecularSystem system, Matrix weights, Context context) {
        return Optional.of(OneElectronGradient.overlap(system.basis(), weights, context.workers()));
    }

    @Override
    public Optional<Gradient> gradient(MolecularSystem system, QMatrix density, Context context) {
        return Optional.of(OneElectronGradient.nonrelativistic(
                system, context.get(Options.NUCLEUS), density.part(0), context.workers()));
    }
}
