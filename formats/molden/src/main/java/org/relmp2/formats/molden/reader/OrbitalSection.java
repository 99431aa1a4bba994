package org.relmp2.formats.molden.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.relmp2.api.linalg.Matrix;
import org.relmp2.formats.molden.reader.MoldenFile.Orbital;
import org.relmp2.formats.text.Line;

/** Reads the orbitals of a Molden file: for each some lines "key= value", then those coefficients that are not zero. */
final class OrbitalSection {
    private OrbitalSection() {}

    /** Returns the orbitals in the file's order, over a basis that has at most so many functions. */
    static List<Orbital> read(Sections sections, int mostFunctions) {
        List<Orbital> orbitals = new ArrayList<>();
        while (sections.hasLine()) {
            if (orbitals.size() == 2 * mostFunctions) {
                throw sections.peek().error("there are more orbitals than the basis can give.");
            }
            orbitals.add(readOrbital(sections, mostFunctions));
        }
        return orbitals;
    }

    private static Orbital readOrbital(Sections sections, int mostFunctions) {
        Line first = sections.peek();
        OptionalDouble energy = OptionalDouble.empty();
        OptionalDouble occupation = OptionalDouble.empty();
        boolean beta = false;
        while (sections.hasLine() && isKey(sections.peek())) {
            Line line = sections.take();
            String[] pair = line.text().toLowerCase(Locale.ROOT).split("=", 2);
            switch (pair[0].strip()) {
                case "ene" -> energy = OptionalDouble.of(line.real(pair[1]));
                case "occup" -> occupation = OptionalDouble.of(line.real(pair[1]));
                case "spin" -> beta = pair[1].contains("beta");
                default -> {
                    // Symmetry labels are not needed.
                }
            }
        }
        if (energy.isEmpty() || occupation.isEmpty() || !sections.hasLine()) {
            throw first.error(
                    "an orbital needs Ene=, Occup= and coefficients. The file may be cut off; write it again.");
        }
        return new Orbital(
                first, energy.getAsDouble(), occupation.getAsDouble(), beta, readCoefficients(sections, mostFunctions));
    }

    private static Matrix readCoefficients(Sections sections, int mostFunctions) {
        double[] values = new double[mostFunctions];
        int last = 0;
        while (sections.hasLine() && !isKey(sections.peek())) {
            Line line = sections.take();
            List<String> words = Sections.words(line, 2, 2, "a function's number and its coefficient");
            int function = line.integer(words.getFirst());
            if (function <= last || function > mostFunctions) {
                throw line.error("function " + function + " is out of order, or beyond the end of the basis.");
            }
            values[function - 1] = line.real(words.getLast());
            last = function;
        }
        return Matrix.of(last, 1, (r, _) -> values[r]);
    }

    private static boolean isKey(Line line) {
        return line.text().indexOf('=') >= 0;
    }
}
