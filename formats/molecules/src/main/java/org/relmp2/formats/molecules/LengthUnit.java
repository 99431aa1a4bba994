package org.relmp2.formats.molecules;

import java.util.List;
import org.relmp2.api.chem.Position;
import org.relmp2.formats.text.Line;

/** The unit of the coordinates in a file. */
enum LengthUnit {
    ANGSTROM,
    BOHR;

    Position position(double x, double y, double z) {
        return this == BOHR ? new Position(x, y, z) : Position.ofAngstrom(x, y, z);
    }

    /** Reads three words of a line. */
    Position position(List<String> words, Line line) {
        return position(line.real(words.get(0)), line.real(words.get(1)), line.real(words.get(2)));
    }
}
