package org.relmp2.integrals.fitting;

import java.util.Optional;
import org.relmp2.api.BadInputException;
import org.relmp2.api.Context;
import org.relmp2.api.Workers;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.Gradient;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.api.spi.DifferentiableIntegrals;
import org.relmp2.api.spi.ThreeIndexIntegrals.Form;
import org.relmp2.gaussian.coulomb.PairDerivative;
import org.relmp2.gaussian.coulomb.ShellPair;
import org.relmp2.gaussian.coulomb.ShellPairs;
import org.relmp2.gaussian.coulomb.ThreeCentre;
import org.relmp2.integrals.threeindex.ScreenedPairs.Pair;

/** The three-centre integrals (P|μν) of density fitting, computed when asked for, and the metrics (P|Q). */
public final class FittedIntegrals implements DifferentiableIntegrals {
    /** From so many functions on, gradients are screened more loosely. */
    static final int LARGE = 250;

    /** The products of primitive integrals and their weights that a gradient skips. */
    private static final double NEGLIGIBLE = 1e-12;

    private static final double NEGLIGIBLE_IF_LARGE = 1e-10;

    private final Basis orbital;
    private final Basis fitting;
    private final FittingSites sites;
    private final Blocking groups;
    private final double omega;
    private final Workers workers;
    private final ShellPairs pairs;

    /** Prepares the integrals for a fit in the metric erfc(ω r)/r; ω = 0 is the Coulomb metric. */
    public FittedIntegrals(Basis orbital, Basis fitting, double omega, Context context) {
        this(orbital, fitting, FittingSites.ofAtoms(fitting.centres().size()), omega, context);
    }

    private FittedIntegrals(Basis orbital, Basis fitting, FittingSites sites, double omega, Context context) {
        this.orbital = orbital;
        this.fitting = fitting;
        this.sites = sites;
        this.omega = omega;
        groups = sites.functions(fitting);
        workers = context.workers();
        pairs = new ShellPairs(orbital, workers);
    }

    /** Prepares the integrals of a system's SCF fitting set. */
    public static FittedIntegrals forScf(MolecularSystem system, double omega, Context context) {
        return new FittedIntegrals(system.basis(), required(system.jkBasis(), "--jk-basis"), omega, context);
    }

    /** Prepares the integrals of a system's MP2 fitting set. */
    public static FittedIntegrals forMp2(MolecularSystem system, double omega, Context context) {
        return new FittedIntegrals(system.basis(), required(system.auxBasis(), "--aux-basis"), omega, context);
    }

    /** Prepares the integrals of a system's SCF fitting set, with sites as their groups in place of atoms. */
    static FittedIntegrals bySites(MolecularSystem system, double omega, Context context) {
        Basis fitting = required(system.jkBasis(), "--jk-basis");
        return new FittedIntegrals(system.basis(), fitting, FittingSites.of(system, fitting), omega, context);
    }

    /** Returns the engine for some groups, in this order. */
    ThreeCentre engine(int... groups) {
        return new ThreeCentre(fitting, sites.atomsOf(groups), omega);
    }

    /** Returns the products of a pair, as the engine takes them. */
    ShellPair expand(Pair pair) {
        return pairs.pair(pair.shellA(), pair.shellB());
    }

    Basis fitting() {
        return fitting;
    }

    FittingSites sites() {
        return sites;
    }

    @Override
    public Form form() {
        return omega == 0 ? Form.COULOMB_FIT : Form.GENERAL_FIT;
    }

    @Override
    public Blocking groups() {
        return groups;
    }

    @Override
    public double bound(int shellA, int shellB) {
        return pairs.bound(shellA, shellB);
    }

    @Override
    public Batch batch(int... groups) {
        ThreeCentre integrals = engine(groups);
        return (shellA, shellB, out) -> {
            int sizeA = orbital.functionsByShell().size(shellA);
            if (bound(shellA, shellB) == 0) {
                out.clear();
            } else if (shellA >= shellB) {
                integrals.compute(pairs.pair(shellA, shellB), 1, sizeA, out);
            } else {
                integrals.compute(pairs.pair(shellB, shellA), sizeA, 1, out);
            }
        };
    }

    @Override
    public void metric(Metric metric, int[] rowGroups, int[] columnGroups, Matrix out) {
        new ThreeCentre(fitting, sites.atomsOf(rowGroups), metric == Metric.FIT ? omega : 0)
                .twoCentre(fitting, sites.atomsOf(columnGroups), workers, out);
    }

    @Override
    public Contraction derivatives(int... groups) {
        ThreeCentre integrals = engine(groups);
        double least = orbital.size() < LARGE ? NEGLIGIBLE : NEGLIGIBLE_IF_LARGE;
        return (shellA, shellB, weights, gradient) -> {
            int sizeA = orbital.functionsByShell().size(shellA);
            if (bound(shellA, shellB) > 0) {
                PairDerivative pair = pairs.derivative(Math.max(shellA, shellB), Math.min(shellA, shellB));
                boolean inOrder = shellA >= shellB;
                integrals.addGradient(pair, inOrder ? 1 : sizeA, inOrder ? sizeA : 1, weights, least, gradient, 0);
            }
        };
    }

    /** The groups must be atoms. */
    @Override
    public Gradient metricGradient(Metric metric, Matrix weights) {
        return ThreeCentre.twoCentreGradient(fitting, metric == Metric.FIT ? omega : 0, weights, workers);
    }

    @Override
    public void close() {
        // All that it holds is on the heap.
    }

    static Basis required(Optional<Basis> fitting, String option) {
        return fitting.orElseThrow(
                () -> new BadInputException("Density fitting needs an auxiliary basis; name one with " + option + "."));
    }
}
