package org.relmp2.scf;

/**
 * How far a Newton step may go, and from where. A soft mode is a curved valley: a straight leap along it climbs the wall,
 * as the other electrons lag behind. So a leap that raises the energy is taken back only if a few short steps after it do
 * not make up for that.
 */
final class TrustRegion {
    private static final double FIRST_RADIUS = 0.5;
    private static final double LARGEST_RADIUS = 1;
    private static final int MOST_CORRECTIONS = 3;

    /** The share of a leap's length that is left to a step after it, or to the next leap if it failed. */
    private static final double SHORTER = 0.35;

    /** The radius grows if a leap gains this share of what was expected. */
    private static final double FAIR_GAIN = 0.4;

    private final double noise;
    private Determinant lowest;
    private Determinant current;
    private double radius = FIRST_RADIUS;
    private double leapLength;
    private double leapGain;
    private int corrections;

    /** Takes the rise of the energy, in Eh, that rounding and screening can feign. */
    TrustRegion(Determinant start, double noise) {
        this.noise = noise;
        lowest = start;
        current = start;
    }

    Determinant lowest() {
        return lowest;
    }

    /** Returns where the next step starts. */
    Determinant current() {
        return current;
    }

    double radius() {
        return corrections == 0 ? radius : SHORTER * leapLength;
    }

    /** Takes a new value for the lowest determinant. */
    void restart(Determinant again) {
        lowest = again;
        current = again;
    }

    /** Takes in a step and where it led, and tells whether the way goes on from there. */
    boolean accepts(NewtonStep step, Determinant reached) {
        if (corrections == 0) {
            leapLength = step.rotation().norm();
            leapGain = 2 * reached.orbitals().pairing().electronsPerOrbital() * step.gain();
        }
        double rise = reached.energy() - lowest.energy();
        boolean recovering = corrections == 0 || rise < (current.energy() - lowest.energy()) / 2;
        if (rise > noise && recovering && corrections < MOST_CORRECTIONS) {
            corrections++;
            current = reached;
            return true;
        }
        if (rise > noise) {
            radius = SHORTER * leapLength;
        } else {
            lowest = reached;
            radius = -rise > FAIR_GAIN * leapGain - noise
                    ? Math.clamp(1.5 * leapLength, radius, LARGEST_RADIUS)
                    : radius;
        }
        corrections = 0;
        current = lowest;
        return rise <= noise;
    }
}
