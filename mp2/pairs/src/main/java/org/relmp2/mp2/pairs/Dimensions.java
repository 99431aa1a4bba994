package org.relmp2.mp2.pairs;

import org.relmp2.api.chem.Basis;
import org.relmp2.api.linalg.Blocking;
import org.relmp2.api.spi.Mp2Size;

/** The sizes that cost estimates are made of, as real numbers so that their products cannot overflow. */
public record Dimensions(
        double functions, double fitting, double occupied, double virtual, double parts, double pairs) {
    /** Cholesky factors of four-centre integrals take about so many vectors for each basis function. */
    private static final int VECTORS_PER_FUNCTION = 12;
    /** Functions farther apart than this, in bohr, seldom overlap. */
    private static final double OVERLAP_RANGE = 15;
    /** One three-centre integral takes about as long as so many operations of a matrix product. */
    private static final double OPERATIONS_PER_INTEGRAL = 400;
    /** The fitting functions of the largest atom that is usual. */
    private static final int LEAST_BATCH = 128;

    /** Returns those of a problem. */
    public static Dimensions of(Mp2Size size) {
        Basis basis = size.system().basis();
        int fitting = size.system().auxBasis().map(Basis::size).orElse(VECTORS_PER_FUNCTION * basis.size());
        return new Dimensions(
                basis.size(),
                fitting,
                size.occupied(),
                size.virtual(),
                size.partCount(),
                0.5 * basis.size() * basis.size() * shareWithin(basis, OVERLAP_RANGE));
    }

    /** Returns the share of all pairs of functions that lie within a distance, in bohr. */
    public static double shareWithin(Basis basis, double distance) {
        Blocking atoms = basis.functionsByAtom();
        double near = 0;
        for (int a = 0; a < atoms.count(); a++) {
            for (int b = 0; b < atoms.count(); b++) {
                near += basis.centres().get(a).distance(basis.centres().get(b)) <= distance
                        ? (double) atoms.size(a) * atoms.size(b)
                        : 0;
            }
        }
        return near / ((double) basis.size() * basis.size());
    }

    /** Returns the operations that all three-index integrals are worth. */
    public double integralOperations() {
        return OPERATIONS_PER_INTEGRAL * pairs * fitting;
    }

    /** Returns the bytes below which a transformation cannot work. */
    public long leastTransformationBytes() {
        return bytes(1.5 * Math.min(fitting, LEAST_BATCH) * pairs);
    }

    /** Returns the bytes of so many numbers. */
    public static long bytes(double elements) {
        return (long) (elements * Double.BYTES);
    }
}
