package org.relmp2.formats.text;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** Reads numbers as programs and people write them, whatever the locale. */
public final class Numbers {
    private static final int LONGEST = 400;
    /** The minus sign, and the hyphens and dashes that stand in for it in typeset text. */
    private static final String MINUS_SIGNS = "\u2212\u2010\u2011\u2012\u2013\u2014\ufe63\uff0d";

    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d{1,9}");

    private Numbers() {}

    /** Reads a finite decimal number, with an E or a Fortran D exponent and any kind of minus sign. */
    public static OptionalDouble parse(String text) {
        if (text.length() > LONGEST) {
            return OptionalDouble.empty();
        }
        String plain = withPlainMinus(text.strip()).replace('D', 'e').replace('d', 'e');
        if (!isDecimal(plain)) {
            return OptionalDouble.empty();
        }
        double value = Double.parseDouble(plain);
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** Reads a whole number of up to nine digits. */
    public static OptionalInt parseInt(String text) {
        String plain = withPlainMinus(text.strip());
        return INTEGER.matcher(plain).matches() ? OptionalInt.of(Integer.parseInt(plain)) : OptionalInt.empty();
    }

    /** Returns a number as an int if it is one, as 2.0 is. */
    public static OptionalInt whole(double value) {
        return value == (int) value ? OptionalInt.of((int) value) : OptionalInt.empty();
    }

    /** Replaces typographic minus signs and dashes by the plain one. */
    public static String withPlainMinus(String text) {
        String plain = text;
        if (!Line.isAscii(text)) {
            for (int k = 0; k < MINUS_SIGNS.length(); k++) {
                plain = plain.replace(MINUS_SIGNS.charAt(k), '-');
            }
        }
        return plain;
    }

    /** Scanned by hand, because a Molden file has millions of numbers. */
    private static boolean isDecimal(String text) {
        int start = afterSign(text, 0);
        int point = afterDigits(text, start);
        int end = text.startsWith(".", point) ? afterDigits(text, point + 1) : point;
        if (point == start && end <= point + 1) {
            return false;
        }
        if (text.regionMatches(true, end, "e", 0, 1)) {
            int exponent = afterSign(text, end + 1);
            return exponent < text.length() && afterDigits(text, exponent) == text.length();
        }
        return end == text.length();
    }

    private static int afterSign(String text, int from) {
        return text.startsWith("-", from) || text.startsWith("+", from) ? from + 1 : from;
    }

    private static int afterDigits(String text, int from) {
        int end = from;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end;
    }
}
