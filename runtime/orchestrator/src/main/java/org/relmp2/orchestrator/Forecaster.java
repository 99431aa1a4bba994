package org.relmp2.orchestrator;

import org.relmp2.api.Calculation;
import org.relmp2.api.Context;
import org.relmp2.api.options.Options;
import org.relmp2.api.options.SpinState;
import org.relmp2.api.spi.MemoryNeed;
import org.relmp2.api.spi.Mp2Size;
import org.relmp2.api.spi.TermProvider;

/** Turns a plan into the memory, disk and time that it will take on this machine. */
final class Forecaster {
    /** What the heap and compiled code add to the process during a run. */
    private static final long RUNTIME_GROWTH = 192L << 20;

    private static final int TYPICAL_ITERATIONS = 13;

    /** The dense algebra of an SCF step, in products of real matrices of the basis's size. */
    private static final int PRODUCTS_PER_ITERATION = 20;

    /** The same for a closed shell whose matrices have so many real elements that it seldom diagonalises them. */
    private static final int PRODUCTS_IF_LARGE = 7;

    private static final double LARGE = 1e6;

    /** The share of a product's best rate that an SCF sustains, with its compilation and its fresh memory. */
    private static final double SCF_SHARE = 0.67;

    /** With spin-orbit coupling, the first steps are real ones, and the others spend more of their time in products. */
    private static final double SPIN_ORBIT_SHARE = 0.9;

    /** The times of the Z vector and of the terms' gradients, over that of the SCF. */
    private static final double Z_VECTOR = 1;

    private static final double SCF_GRADIENT = 0.35;

    private Forecaster() {}

    static Calculation.Forecast forecast(Plan plan, Context context) {
        Mp2Size size = plan.size();
        // The budget sets aside the whole heap, of which a run touches little.
        long runtime = Math.min(context.memoryLimit() - context.availableMemory(), PeakMemory.now() + RUNTIME_GROWTH);
        MemoryNeed peak = plan.memory().peak();
        double product = 2 * Math.pow(size.system().basis().size(), 3) * size.partCount() * size.partCount();
        int iterations = context.get(Options.ORBITALS).isPresent() ? 1 : TYPICAL_ITERATIONS;
        // An open shell builds for twice the orbitals, and takes half as many steps again.
        boolean open =
                SpinState.of(size.system().electrons(), context.settings()).unrestricted();
        iterations *= open ? 3 : 1;
        boolean large = !open && Math.pow(size.system().basis().size(), 2) * size.partCount() >= LARGE;
        double terms = TermProvider.operationsOfAll(size.system(), context);
        double rate = ProductRate.of(context);
        double share = size.partCount() == 1 ? SCF_SHARE : SPIN_ORBIT_SHARE;
        double scf = iterations
                * (plan.fockBuild().operations()
                        + terms
                        + (large ? PRODUCTS_IF_LARGE : PRODUCTS_PER_ITERATION) * product)
                / (share * rate);
        Options.Driver driver = context.get(Options.DRIVER);
        double derivatives = (driver != Options.Driver.ENERGY && plan.correlated() ? Z_VECTOR : 0)
                + (driver == Options.Driver.GRADIENT ? SCF_GRADIENT : 0);
        return new Calculation.Forecast(
                size,
                Math.min(context.memoryLimit(), runtime + peak.wanted()),
                peak.disk(),
                scf,
                plan.mp2().operations() / rate + derivatives * scf);
    }
}
