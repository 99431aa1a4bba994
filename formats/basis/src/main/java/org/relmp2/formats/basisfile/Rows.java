package org.relmp2.formats.basisfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relmp2.formats.text.Line;
import org.relmp2.formats.text.TextFile;

/** A cursor over the lines of a basis file that hold more than blanks and comments. */
final class Rows {
    private final String file;
    private final List<Line> lines;
    private final boolean endsWithLineEnd;
    private int read;
    private @Nullable Row ahead;
    private @Nullable Row lastNumbers;

    Rows(TextFile text) {
        file = text.name();
        lines = text.lines();
        endsWithLineEnd = text.endsWithLineEnd();
    }

    boolean hasNext() {
        while (ahead == null && read < lines.size()) {
            Line line = lines.get(read++);
            List<String> words = line.before("#!").fields(",=");
            ahead = words.isEmpty() ? null : new Row(line, words);
        }
        return ahead != null;
    }

    /** Tells whether there is a next row, and it passes a test. */
    boolean nextIs(Predicate<Row> test) {
        return hasNext() && test.test(Objects.requireNonNull(ahead));
    }

    /** Returns the next row; the description is for the error if the file ends here. */
    Row next(String description) {
        if (!hasNext()) {
            throw new Line(file, Math.max(1, lines.size()), "")
                    .error("the file ends where " + description + " should follow. Is it cut short?");
        }
        Row row = Objects.requireNonNull(ahead);
        if (row.startsWithNumber() && row.size() > 1) {
            if (row.line() == lines.size()
                    && !endsWithLineEnd
                    && lastNumbers != null
                    && row.decimals() < lastNumbers.decimals()) {
                throw row.error("the file seems to stop within a number. If it is not cut short, add a line end.");
            }
            lastNumbers = row;
        }
        ahead = null;
        return row;
    }

    /** Returns so many rows. */
    List<Row> next(int count, String description) {
        return Stream.generate(() -> next(description)).limit(count).toList();
    }

    /** Returns the rows of numbers under a heading, of which there must be one at least. */
    List<Row> numbersUnder(Row heading) {
        List<Row> table = new ArrayList<>();
        while (nextIs(Row::startsWithNumber)) {
            if (table.size() == ShellTable.MOST_PER_L) {
                throw heading.error("more than " + ShellTable.MOST_PER_L + " rows follow, which is the limit.");
            }
            table.add(next("numbers"));
        }
        if (table.isEmpty()) {
            throw next("a row of numbers").expected("a row of numbers");
        }
        return table;
    }
}
