package org.relmp2.gaussian.coulomb;

import org.relmp2.gaussian.Harmonics;

/** Numbers the Hermite Gaussians: by degree, and within a degree like the Cartesian monomials. */
final class Hermite {
    private Hermite() {}

    /** Returns the number of functions of degree up to {@code order}. */
    static int count(int order) {
        return (order + 1) * (order + 2) * (order + 3) / 6;
    }

    /** Returns the number of the function with these derivatives along x, y and z. */
    static int index(int x, int y, int z) {
        return count(x + y + z - 1) + Harmonics.index(y, z);
    }

    /** Returns the derivatives along x, y and z of each function of degree up to {@code order}. */
    static int[][] powers(int order) {
        int[][] powers = new int[count(order)][];
        for (int x = 0; x <= order; x++) {
            for (int y = 0; x + y <= order; y++) {
                for (int z = 0; x + y + z <= order; z++) {
                    powers[index(x, y, z)] = new int[] {x, y, z};
                }
            }
        }
        return powers;
    }
}
