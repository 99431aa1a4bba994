package org.relmp2.formats.molecules;

import java.util.List;
import org.relmp2.formats.text.Line;

/** Reads the atoms of one XYZ frame. */
final class XyzAtoms {
    /** From so many decimals on, programs that print the shortest exact form differ from number to number. */
    private static final int FULL_PRECISION = 13;
    /** How far from a whole number the sum of rounded atomic charges or moments may be. */
    private static final double ROUNDING = 0.01;

    private final List<XyzRow> rows;
    private final XyzColumns columns;
    private final LengthUnit unit;

    XyzAtoms(List<Line> lines, XyzHeading heading) {
        rows = lines.stream()
                .map(XyzRow::of)
                .filter(row -> !row.isEmpty())
                .map(row -> heading.columns().isPresent() ? row : row.withoutSerial())
                .toList();
        columns = heading.columns().orElseGet(() -> XyzColumns.inferred(rows));
        unit = heading.unit();
    }

    /** Adds the atoms; {@code endsAbruptly} says that the file ends with them, and without a line end. */
    void addTo(Draft draft, boolean endsAbruptly) {
        int x = columns.x();
        for (XyzRow row : rows) {
            AtomLabel label = AtomLabel.of(row.word(columns.label()), row.line());
            List<String> coordinates = List.of(row.word(x), row.word(x + 1), row.word(x + 2));
            draft.add(label, unit.position(coordinates, row.line()), row.line());
        }
        if (endsAbruptly && lastNumberIsCut()) {
            throw rows.getLast()
                    .line()
                    .error("the file ends within this line, whose last number is shorter than the others."
                            + " Is it cut off? If it is whole, add a line end.");
        }
        Line first = rows.getFirst().line();
        columns.charge().stream()
                .mapToDouble(this::sum)
                .filter(total -> total != 0)
                .forEach(total -> draft.charge(total, first));
        if (columns.moment().stream().anyMatch(column -> sum(column) != 0)) {
            draft.openShell("a net magnetic moment", first);
        }
    }

    private boolean lastNumberIsCut() {
        XyzRow last = rows.getLast();
        int z = columns.x() + 2;
        int decimals = last.decimals(z);
        boolean hasExponents = last.word(z - 1).matches(".*[eEdD].*");
        return last.words().size() == z + 1
                && (decimals < FULL_PRECISION || hasExponents)
                && decimals < Math.max(last.decimals(z - 2), last.decimals(z - 1))
                && rows.subList(0, rows.size() - 1).stream().allMatch(row -> decimals < row.decimals(z));
    }

    private double sum(int column) {
        double sum = rows.stream()
                .mapToDouble(row -> row.line().real(row.word(column)))
                .sum();
        return Math.abs(sum - Math.rint(sum)) < ROUNDING ? Math.rint(sum) : sum;
    }
}
