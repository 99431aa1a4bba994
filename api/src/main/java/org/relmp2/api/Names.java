package org.relmp2.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Error messages for names that are not known. */
public final class Names {
    private static final int LISTED_WHOLE = 12;
    private static final int SUGGESTIONS = 4;
    private static final int LONGEST = 80;

    private Names() {}

    /** Returns the error for an unknown name: it lists the valid ones, or the nearest where there are many. */
    public static BadInputException unknown(String kind, String name, Collection<String> valid) {
        String shown = name.length() > LONGEST ? name.substring(0, LONGEST) + "..." : name;
        String advice = valid.isEmpty()
                ? "None is installed."
                : valid.size() <= LISTED_WHOLE
                        ? "Choose from: " + String.join(", ", nearest(shown, valid, LISTED_WHOLE)) + "."
                        : "The nearest are: " + String.join(", ", nearest(shown, valid, SUGGESTIONS)) + ".";
        return new BadInputException("Unknown " + kind + " '" + shown + "'. " + advice);
    }

    /** Returns the candidates with the least edit distance to a name, whatever the letter case. */
    public static List<String> nearest(String name, Collection<String> candidates, int count) {
        String lower = name.toLowerCase(Locale.ROOT);
        return candidates.stream()
                .distinct()
                .sorted(Comparator.comparingInt(c -> distance(lower, c.toLowerCase(Locale.ROOT))))
                .limit(count)
                .toList();
    }

    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
