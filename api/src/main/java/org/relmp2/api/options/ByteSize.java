package org.relmp2.api.options;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sizes in bytes as people write them. The units K, M, G and T are powers of 1024. */
public final class ByteSize {
    private static final String UNITS = "BKMGT";
    private static final Pattern FORM = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(B|[KMGT](?:I?B)?)");

    private ByteSize() {}

    /** Writes a size to three digits, as 1.25G. */
    public static String format(long bytes) {
        int unit = Math.clamp((63 - Long.numberOfLeadingZeros(bytes)) / 10, 0, UNITS.length() - 1);
        double value = bytes / Math.pow(1024, unit);
        return String.format(
                Locale.ROOT,
                value >= 100 || unit == 0 ? "%.0f%c" : value >= 10 ? "%.1f%c" : "%.2f%c",
                value,
                UNITS.charAt(unit));
    }

    static long parse(String text) {
        Matcher match = FORM.matcher(text.strip().toUpperCase(Locale.ROOT));
        if (!match.matches()) {
            throw new IllegalArgumentException();
        }
        return (long) (Double.parseDouble(match.group(1))
                * Math.pow(1024, UNITS.indexOf(match.group(2).charAt(0))));
    }

    static String exact(long bytes) {
        int unit = Math.min(Long.numberOfTrailingZeros(bytes) / 10, UNITS.length() - 1);
        return (bytes >> (10 * unit)) + UNITS.substring(unit, unit + 1);
    }
}
