package org.relmp2.integrals.fitting;

import org.relmp2.api.Context;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.gaussian.OneElectron;
import org.relmp2.integrals.threeindex.FitMetric;
import org.relmp2.integrals.threeindex.FittingDomain;
import org.relmp2.integrals.threeindex.FittingSet;
import org.relmp2.orbitals.local.LowdinBasis;

/**
 * What the builds over local orbitals and their workers both start from.
 *
 * @param integrals with sites as their groups
 * @param metric that of the whole fitting set, which {@link #wholeMetric} factorises when it is first needed
 * @param threshold that of the exchange in a full build
 */
record LocalSetting(
        Basis basis, FittedIntegrals integrals, Matrix overlap, LowdinBasis lowdin, FitMetric metric, double threshold)
        implements AutoCloseable {
    static LocalSetting of(MolecularSystem system, double omega, double threshold, Context context) {
        Basis basis = system.basis();
        FittedIntegrals integrals = FittedIntegrals.bySites(system, omega, context);
        Matrix overlap = OneElectron.sharedOverlap(basis, context);
        return new LocalSetting(
                basis,
                integrals,
                overlap,
                LowdinBasis.of(basis, overlap, context),
                new FitMetric(integrals, FittingSet.SCF, context).packed(),
                threshold);
    }

    synchronized FitMetric wholeMetric() {
        return metric.on(FittingDomain.all(integrals.groups()));
    }

    @Override
    public void close() {
        metric.close();
    }
}
