package org.relmp2.integrals.fitting;

/**
 * What a local exchange build leaves out. For the change of a density, all but the first are shares of that change.
 *
 * @param site the least Löwdin amplitude of an orbital on a site that takes part in its fit
 * @param reach the least weighted product (μi| that is kept
 * @param term the least product of the norms of two real columns whose exchange is kept
 * @param precise the least product (μi| that is fitted and multiplied in double precision
 */
record ExchangeCutoffs(double site, double reach, double term, double precise) {
    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** The rounding errors of single products enter K squared, so they add up to a bias. Larger ones would show it. */
    private static final double LARGEST_SINGLE = 0.03;

    /** The share of that limit below which the sum over ν is in single precision too. */
    private static final double FAINT = 0.1;

    /** Every orbital has faint imaginary parts on the heavy atoms, and all that is dropped of them errs the same way. */
    private static final double IMAGINARY_REACH = 15;

    /** For the model of a whole density. */
    static final ExchangeCutoffs MODEL = new ExchangeCutoffs(5e-2, 1e-3, 1e-4, NEVER);

    /** For the model of a change. */
    static final ExchangeCutoffs MODEL_CHANGE = new ExchangeCutoffs(MODEL.site, 2e-2, 4e-2, NEVER);

    /** For a change that is good to some parts in ten thousand. It shares the model's domains, and so their factors. */
    static final ExchangeCutoffs FINE_CHANGE = new ExchangeCutoffs(MODEL.site, 2e-3, 5e-3, NEVER);

    /** Loosens those of a full build for a change that may err by a share of what {@link #FINE_CHANGE} does. */
    ExchangeCutoffs forChange(double share) {
        double margin = share / 8;
        return reach == 0
                ? this
                : new ExchangeCutoffs(
                        Math.max(site, margin * FINE_CHANGE.site),
                        Math.max(reach, margin * FINE_CHANGE.reach),
                        Math.max(term, margin * FINE_CHANGE.term),
                        precise * Math.max(1, margin * FINE_CHANGE.reach / reach));
    }

    /** Tells whether all is done in single precision. The next such builds will have the same domains. */
    boolean single() {
        return precise == NEVER;
    }

    /** Returns the least product (μi| that is summed over ν in double precision. A sum gathers more rounding than a number. */
    double faint() {
        return precise * FAINT;
    }

    /** Returns the least weighted pair in a sum over ν. A full build needs more of them, for its energy. */
    double summed() {
        return (single() ? 0.1 : 0.03) * reach;
    }

    /**
     * Returns those of a full build.
     *
     * @param rounding the factor by which the fit magnifies rounding errors, over that of a usual fitting set
     * @param partCount that of the orbitals
     * @param spinors whether all parts of the density are large, so that every term enters the energy in first order
     */
    static ExchangeCutoffs full(double threshold, double rounding, int partCount, boolean spinors) {
        return new ExchangeCutoffs(
                5 * threshold,
                partCount == 1 ? threshold : threshold / IMAGINARY_REACH,
                (spinors ? threshold : 0.1) * threshold,
                Math.min(1000 * threshold, LARGEST_SINGLE) / Math.max(1, rounding));
    }
}
