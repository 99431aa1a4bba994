package org.relmp2.gaussian.coulomb;

/** Spherical Gaussian charges, one to a vector lane: their centres, and the inverses of their exponents. */
final class Charges {
    final double[] x;
    final double[] y;
    final double[] z;
    final double[] inverseExponent;
    private int count;

    /** Makes room for so many charges. Lanes that are not in use hold harmless ones. */
    Charges(int capacity) {
        int width = Rows.padded(capacity);
        x = new double[width];
        y = new double[width];
        z = new double[width];
        inverseExponent = new double[width];
    }

    int count() {
        return count;
    }

    /** Returns the count, rounded up to whole vectors. */
    int width() {
        return Rows.padded(count);
    }

    void add(double centreX, double centreY, double centreZ, double inverse) {
        x[count] = centreX;
        y[count] = centreY;
        z[count] = centreZ;
        inverseExponent[count++] = inverse;
    }

    /** Appends one of another set of charges. */
    void add(Charges other, int index) {
        add(other.x[index], other.y[index], other.z[index], other.inverseExponent[index]);
    }

    void clear() {
        count = 0;
    }
}
