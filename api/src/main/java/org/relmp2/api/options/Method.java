package org.relmp2.api.options;

/** The energy that is asked for. */
public enum Method {
    /** Second-order Møller-Plesset theory. */
    MP2(1, 1),
    /** Spin-component scaled MP2. */
    SCS_MP2(6.0 / 5, 1.0 / 3),
    /** Scaled opposite-spin MP2, which needs no exchange. */
    SOS_MP2(1.3, 0),
    /** Hartree-Fock alone. */
    HF(0, 0);

    private final double oppositeSpinScale;
    private final double sameSpinScale;

    Method(double oppositeSpinScale, double sameSpinScale) {
        this.oppositeSpinScale = oppositeSpinScale;
        this.sameSpinScale = sameSpinScale;
    }

    /** Returns the factor on the opposite-spin energy. */
    public double oppositeSpinScale() {
        return oppositeSpinScale;
    }

    /** Returns the factor on the same-spin energy. */
    public double sameSpinScale() {
        return sameSpinScale;
    }
}
