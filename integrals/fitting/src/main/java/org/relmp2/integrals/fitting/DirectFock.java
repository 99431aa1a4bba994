package org.relmp2.integrals.fitting;

import org.relmp2.api.Context;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.spi.FockBuilder;
import org.relmp2.api.spi.ThreeIndexIntegrals;

/** Builds J and K from integrals that are computed anew each time, for molecules whose B is too costly to keep. */
final class DirectFock implements FockBuilder {
    private final ThreeIndexIntegrals integrals;
    private final Partition partition;
    private final Context context;
    private final Workspace workspace = new Workspace();
    private final DirectCoulomb coulomb;

    /** Takes the integrals over, and factorises their metric. */
    DirectFock(ThreeIndexIntegrals integrals, PackedPairs pairs, Partition partition, Context context) {
        this.integrals = integrals;
        this.partition = partition;
        this.context = context;
        try {
            context.requireMemory(
                    FitFactor.bytes(integrals.form(), integrals.groups().total()), "The direct Fock build");
            coulomb = new DirectCoulomb(integrals, pairs, context, workspace);
        } catch (RuntimeException e) {
            workspace.close();
            throw e;
        }
    }

    @Override
    public QMatrix potential(QMatrix occupied, double accuracy) {
        QMatrix potential;
        try (var _ = context.monitor().phase("scf coulomb", 0)) {
            potential = QMatrix.of(coulomb.of(occupied, accuracy)).withParts(occupied.partCount());
            potential.part(0).scale(2);
        }
        try (var _ = context.monitor().phase("scf exchange", 0)) {
            for (OrbitalBlock block : partition.blocks(occupied, accuracy)) {
                block.domain().subtract(DirectExchange.of(block, integrals, context), potential);
            }
        }
        return potential;
    }

    @Override
    public void close() {
        workspace.close();
        integrals.close();
    }
}
