package org.relmp2.hamiltonian.x2c;

import java.util.List;
import java.util.Optional;
import org.relmp2.api.Citation;
import org.relmp2.api.Context;
import org.relmp2.api.chem.Gradient;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.options.Options;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.Hamiltonian;
import org.relmp2.api.spi.MemoryNeed;
import org.relmp2.gaussian.NuclearCharge;
import org.relmp2.gaussian.OneElectron;
import org.relmp2.gaussian.OneElectronGradient;
import org.relmp2.hamiltonian.checks.BasisChecks;
import org.relmp2.hamiltonian.checks.OptionChecks;

/** The exact two-component Hamiltonian. A provider says whether it keeps one part of σ·p V σ·p, or all four. */
public abstract class X2cHamiltonian implements Hamiltonian {
    /** Makes the provider. */
    protected X2cHamiltonian() {}

    @Override
    public List<Citation> citations() {
        return List.of(new Citation(
                "W. Kutzelnigg and W. Liu",
                "Quasirelativistic theory equivalent to fully relativistic theory",
                "J. Chem. Phys. 123, 241102 (2005)",
                Optional.of("https://doi.org/10.1063/1.2137315")));
    }

    @Override
    public List<Citation> citationsFor(Settings settings) {
        return settings.get(Options.DECOUPLING) == Options.Decoupling.FULL
                ? List.of()
                : List.of(new Citation(
                        "D. Peng and M. Reiher",
                        "Local relativistic exact decoupling",
                        "J. Chem. Phys. 136, 244108 (2012)",
                        Optional.of("https://doi.org/10.1063/1.4729788")));
    }

    @Override
    public void check(MolecularSystem system, Context context) {
        BasisChecks basis = new BasisChecks(name(), system, context.monitor());
        basis.refuseEcps();
        basis.requireCores();
        basis.adviseX2c(hasSpinOrbit());
        OptionChecks.warnOfUnread(this, context);
        if (context.get(Options.DECOUPLING) == Options.Decoupling.FULL) {
            decoupling(system, context).requireSolvableWhole();
        }
        if (context.get(Options.DECOUPLING) == Options.Decoupling.FULL
                && system.molecule().atoms().size() > 1
                && !context.hasRoomFor(memoryNeed(system, context))) {
            context.monitor().warn("X2C of the whole molecule does not fit in --memory; --decoupling dlu needs less.");
        }
    }

    @Override
    public QMatrix operator(MolecularSystem system, Context context) {
        try (var _ = context.monitor().phase("x2c", 0)) {
            BlockDecoupling decoupling = decoupling(system, context);
            return switch (context.get(Options.DECOUPLING)) {
                case FULL -> decoupling.whole();
                case DLU -> decoupling.atomByAtom();
            };
        }
    }

    @Override
    public Optional<Gradient> gradient(MolecularSystem system, QMatrix density, Context context) {
        var reverse = new DecouplingGradient(decoupling(system, context), partCount(), context);
        return Optional.of(
                switch (context.get(Options.DECOUPLING)) {
                    case FULL -> reverse.whole(density.withParts(partCount()));
                    case DLU -> reverse.atomByAtom(density.withParts(partCount()));
                });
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
    public MemoryNeed memoryNeed(MolecularSystem system, Context context) {
        BlockDecoupling decoupling = decoupling(system, context);
        var reverse = new DecouplingGradient(decoupling, partCount(), context);
        boolean gradient = context.get(Options.DRIVER) == Options.Driver.GRADIENT;
        return switch (context.get(Options.DECOUPLING)) {
            case FULL -> MemoryNeed.of(gradient ? reverse.bytesForWhole() : decoupling.bytesForWhole());
            case DLU ->
                new MemoryNeed(
                                decoupling.bytesAtomByAtom(1),
                                decoupling.bytesAtomByAtom(context.workers().threads()),
                                0,
                                0)
                        .then(MemoryNeed.of(gradient ? reverse.bytesAtomByAtom() : 0));
        };
    }

    private int partCount() {
        return hasSpinOrbit() ? 4 : 1;
    }

    private BlockDecoupling decoupling(MolecularSystem system, Context context) {
        List<NuclearCharge> nuclei = NuclearCharge.of(system, context.get(Options.NUCLEUS));
        return new BlockDecoupling(system.basis(), nuclei, partCount(), context);
    }
}
