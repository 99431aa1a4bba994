package org.relmp2.api.chem;

/** An atom. A ghost keeps its basis and fitting functions, and has no charge, ECP or frozen core. */
public record Atom(Element element, Position position, boolean ghost) {
    private static final double BOND_SLACK = 1.2;

    /** Makes a real atom. */
    public Atom(Element element, Position position) {
        this(element, position, false);
    }

    /** Returns this atom as a ghost. */
    public Atom asGhost() {
        return new Atom(element, position, true);
    }

    /** Tells whether the two atoms are within 1.2 times the sum of their covalent radii. */
    public boolean bondedTo(Atom other) {
        return position.distance(other.position)
                < BOND_SLACK * (element.covalentRadius() + other.element.covalentRadius());
    }
}
