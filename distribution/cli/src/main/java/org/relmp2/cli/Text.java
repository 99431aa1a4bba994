package org.relmp2.cli;

import java.util.Locale;

/** Numbers and tables as people read them. */
final class Text {
    private Text() {}

    /** Formats the same way in every locale. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would make Error Prone a dependency of the product.
    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** Writes a time in its two largest units, as 4.2 s, 3 min 20 s or 2 h 5 min. */
    static String duration(double seconds) {
        long whole = Math.round(seconds);
        if (whole < 60) {
            return format(seconds < 10 ? "%.1f s" : "%.0f s", seconds);
        }
        return whole < 3600
                ? format("%d min %d s", whole / 60, whole % 60)
                : format("%d h %d min", whole / 3600, whole % 3600 / 60);
    }

    /** Writes one line of a table of named values. */
    static String row(String label, Object value) {
        return format("  %-32s %18s", label, value);
    }

    /** Writes one line of a table of energies. */
    static String energyRow(String label, double hartree) {
        return row(label, format("%.10f", hartree)) + " Eh";
    }
}
