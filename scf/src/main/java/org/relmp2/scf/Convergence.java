package org.relmp2.scf;

/** When the SCF has converged, and how exact its Fock builds must be on the way: the gradient norm to be reached. */
record Convergence(double gradient) {
    /** The accuracy of builds while the gradient is large or unknown. */
    static final double COARSE = 1e-5;

    /** The error allowed in one element of F, as a share of the gradient norm, which sums over many. */
    private static final double SHARE = 1e-4;

    /** A small gradient counts only if it comes from a build that was exact enough to show it. */
    boolean reachedBy(Determinant determinant) {
        return determinant.gradientNorm() <= gradient && determinant.accuracy() <= 100 * finestAccuracy();
    }

    double accuracyAfter(Determinant determinant) {
        return Math.clamp(SHARE * determinant.gradientNorm(), finestAccuracy(), COARSE);
    }

    double finestAccuracy() {
        return SHARE * gradient;
    }
}
