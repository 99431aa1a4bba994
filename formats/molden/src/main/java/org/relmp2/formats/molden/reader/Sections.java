package org.relmp2.formats.molden.reader;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.relmp2.formats.text.Line;
import org.relmp2.formats.text.LineReader;

/** Walks through the sections of a Molden file and their lines, leaving out the blank ones. */
final class Sections {
    /** The line that opens a section, with the name in its brackets and the words behind them in lower case. */
    record Heading(Line line, String name, String rest) {}

    private final LineReader reader;
    private Optional<Line> ahead = Optional.empty();

    Sections(LineReader reader) {
        this.reader = reader;
        advance();
    }

    /** Skips what is left of this section, and opens the next. */
    Optional<Heading> nextSection() {
        while (hasLine()) {
            advance();
        }
        Optional<Heading> heading = ahead.map(Sections::heading);
        advance();
        return heading;
    }

    /** Tells whether this section has another line. */
    boolean hasLine() {
        return ahead.filter(line -> !isHeading(line)).isPresent();
    }

    /** Returns the section's next line without taking it. */
    Line peek() {
        return ahead.orElseThrow();
    }

    Line take() {
        Line line = peek();
        advance();
        return line;
    }

    /** Returns the words of a line, or refuses it unless they are so many. */
    static List<String> words(Line line, int least, int most, String expected) {
        List<String> words = line.fields(",:");
        if (words.size() < least || words.size() > most) {
            throw line.error("expected " + expected + ", but found " + Line.quote(line.text()) + ".");
        }
        return words;
    }

    private void advance() {
        do {
            ahead = reader.next();
        } while (ahead.isPresent() && ahead.get().isBlank());
    }

    private static boolean isHeading(Line line) {
        return line.text().indexOf(']') > 0 && line.text().stripLeading().startsWith("[");
    }

    private static Heading heading(Line line) {
        String text = line.text().strip().toLowerCase(Locale.ROOT);
        int end = text.indexOf(']');
        return new Heading(line, text.substring(1, end).strip(), text.substring(end + 1));
    }
}
