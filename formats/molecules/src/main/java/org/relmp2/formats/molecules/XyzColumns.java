package org.relmp2.formats.molecules;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.relmp2.formats.text.Line;
import org.relmp2.formats.text.Numbers;

/**
 * Where the facts about an atom stand in its row, counted from 0.
 *
 * @param label the element
 * @param x the first of the three coordinates
 * @param charge the formal charge that ASE hands to a calculation
 * @param moment the magnetic moment that ASE hands to a calculation
 */
record XyzColumns(int label, int x, OptionalInt charge, OptionalInt moment) {
    private static final int WIDEST = 1000;

    /** Reads the Properties of extended XYZ, in lower case: a name, a type and a width for each. */
    static XyzColumns declared(String properties, Line line) {
        String[] parts = properties.split(":", -1);
        Map<String, Integer> starts = new HashMap<>();
        int column = 0;
        for (int k = 0; k + 2 < parts.length && column < WIDEST; k += 3) {
            starts.put(parts[k], column);
            column += Math.clamp(line.integer(parts[k + 2]), 1, WIDEST);
        }
        OptionalInt label = find(starts, "species", "z", "element", "numbers");
        OptionalInt x = find(starts, "pos", "positions");
        if (parts.length % 3 != 0 || label.isEmpty() || x.isEmpty()) {
            throw line.error("Properties must declare the elements and positions, as species:S:1:pos:R:3.");
        }
        return new XyzColumns(
                label.getAsInt(), x.getAsInt(), find(starts, "initial_charges"), find(starts, "initial_magmoms"));
    }

    /** Works out the columns of a plain file, where a nuclear charge may stand between the label and x. */
    static XyzColumns inferred(List<XyzRow> rows) {
        rows.forEach(XyzColumns::refuseCommasAsBoth);
        int x = hasNuclearCharges(rows) ? 2 : 1;
        refuseRaggedRows(rows, x);
        return new XyzColumns(0, x, OptionalInt.empty(), OptionalInt.empty());
    }

    private static boolean hasNuclearCharges(List<XyzRow> rows) {
        if (rows.getFirst().numericColumns() <= 3 || !rows.stream().allMatch(XyzColumns::secondIsWhole)) {
            return false;
        }
        Optional<XyzRow> other =
                rows.stream().filter(row -> !secondIsNuclearCharge(row)).findFirst();
        if (other.isEmpty()) {
            return true;
        }
        if (rows.size() > 1
                && IntStream.range(0, rows.size())
                        .allMatch(k -> rows.get(k).word(0).equals(String.valueOf(k + 1)))) {
            throw rows.getFirst()
                    .line()
                    .error(
                            "the first column counts the atoms, where the element is expected. Keep only the element, x, y and z.");
        }
        if (rows.stream()
                .anyMatch(row -> secondIsNuclearCharge(row) && row.line().real(row.word(1)) != 0)) {
            throw other.get()
                    .line()
                    .error("the second column is the nuclear charge on other lines, but not on this one."
                            + " Keep only the element, x, y and z, and write a ghost as @Te.");
        }
        return false;
    }

    private static boolean secondIsWhole(XyzRow row) {
        return row.isNumber(1) && Numbers.whole(row.line().real(row.word(1))).isPresent();
    }

    private static boolean secondIsNuclearCharge(XyzRow row) {
        AtomLabel label = AtomLabel.of(row.word(0), row.line());
        double second = row.line().real(row.word(1));
        return second == label.element().number() || (label.ghost() && second == 0);
    }

    /** O,0,000,0,757,0,586 has commas both between and within its numbers. */
    private static void refuseCommasAsBoth(XyzRow row) {
        if (row.numericColumns() > 3
                && row.line().text().contains(",")
                && row.words().stream().noneMatch(word -> word.contains("."))) {
            throw row.line()
                    .error("the commas may be separators or decimal marks. Write the numbers with decimal points.");
        }
    }

    /** A stray space within a number, or a lost number, shifts the columns of one row only. */
    private static void refuseRaggedRows(List<XyzRow> rows, int x) {
        XyzRow first = rows.getFirst();
        int columns = first.numericColumns();
        for (XyzRow row : rows) {
            int own = row.numericColumns();
            if (own != columns
                    && Math.min(own, columns) >= x + 2
                    && !(x == 1 && IntStream.range(x, x + 3).allMatch(k -> row.decimals(k) == first.decimals(k)))) {
                throw row.line()
                        .error("this line has " + own + " numbers and line "
                                + first.line().number() + " has " + columns
                                + ", so it is unclear which are x, y and z. Give every atom the same columns.");
            }
        }
    }

    private static OptionalInt find(Map<String, Integer> starts, String... names) {
        return Arrays.stream(names)
                .map(starts::get)
                .filter(Objects::nonNull)
                .mapToInt(Integer::intValue)
                .findFirst();
    }
}
