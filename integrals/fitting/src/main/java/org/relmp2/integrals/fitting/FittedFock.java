package org.relmp2.integrals.fitting;

import org.relmp2.api.Context;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.spi.Cost;
import org.relmp2.api.spi.FockBuilder;
import org.relmp2.api.spi.ThreeIndexIntegrals;

/** Coulomb and exchange builds from three-index integrals, for any metric of the fit. */
public final class FittedFock {
    private FittedFock() {}

    /** Prepares builds in an orbital basis. The builder takes the integrals over, and closes them. */
    public static FockBuilder open(ThreeIndexIntegrals integrals, Basis orbital, Context context) {
        try (integrals) {
            return new StoredFock(integrals, new PackedPairs(integrals, orbital), context);
        }
    }

    /** Estimates the cost of preparing and of one build, for a density of 1 or 4 parts. */
    public static Cost estimate(MolecularSystem system, int partCount, Context context) {
        int functions = system.basis().size();
        int fitting = system.jkBasis().orElseThrow().size();
        long pairs = (long) functions * (functions + 1) / 2;
        SlabLayout layout = SlabLayout.of(functions, pairs, fitting, ThreeIndexIntegrals.Form.COULOMB_FIT, context);
        double build = (4.0 * partCount * pairs + (double) ExchangeSum.operations(partCount) * functions * functions)
                * fitting
                * system.electrons()
                / 2;
        return new Cost(
                (double) pairs * fitting * fitting + build, layout.leastMemory(), layout.memory(), layout.disk());
    }
}
