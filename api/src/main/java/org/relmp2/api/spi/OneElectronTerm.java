package org.relmp2.api.spi;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.Context;
import org.relmp2.api.chem.Gradient;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.SpinBlocks;

/** E = n Re tr D h + E_nuc. */
final class OneElectronTerm implements EnergyTerm {
    private final Hamiltonian hamiltonian;
    private final MolecularSystem system;
    private final Context context;
    private @Nullable QMatrix operator;

    OneElectronTerm(Hamiltonian hamiltonian, MolecularSystem system, Context context) {
        this.hamiltonian = hamiltonian;
        this.system = system;
        this.context = context;
    }

    QMatrix operator() {
        if (operator == null) {
            operator = hamiltonian.operator(system, context);
        }
        return operator;
    }

    @Override
    public Value evaluate(Density density, double accuracy) {
        SpinBlocks potential = density.pairing().blocksOf(operator());
        return new Value(density.trace(potential) + system.nuclearRepulsion(), potential);
    }

    @Override
    public Optional<Response> response(Density density) {
        return Optional.empty();
    }

    @Override
    public Optional<Gradient> gradient(Density density, Optional<SpinBlocks> relaxation) {
        QMatrix total =
                density.pairing().total(relaxation.map(density.matrix()::sum).orElse(density.matrix()));
        return hamiltonian
                .gradient(system, total.withParts(hamiltonian.hasSpinOrbit() ? 4 : 1), context)
                .map(system.nuclearRepulsionGradient()::plus);
    }

    /** Lets go of the operator, which it makes again if that is needed. */
    @Override
    public void close() {
        operator = null;
    }
}
