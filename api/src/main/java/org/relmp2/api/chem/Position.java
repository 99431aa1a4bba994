package org.relmp2.api.chem;

/** A point in space, in bohr. */
public record Position(double x, double y, double z) {
    /** Returns the point with these coordinates in ångström. */
    public static Position ofAngstrom(double x, double y, double z) {
        double bohr = Constants.ANGSTROM_PER_BOHR;
        return new Position(x / bohr, y / bohr, z / bohr);
    }

    /** Returns the distance to another point, in bohr. */
    public double distance(Position other) {
        double dx = x - other.x;
        double dy = y - other.y;
        double dz = z - other.z;
        return Math.sqrt(dx * dx + dy * dy + dz * dz);
    }
}
