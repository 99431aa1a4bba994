package org.relmp2.formats.molden.reader;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relmp2.formats.molden.MoldenComponent;
import org.relmp2.formats.molden.reader.MoldenFile.Contraction;
import org.relmp2.formats.text.Line;

/** Reads the basis of a Molden file. */
final class GtoSection {
    private static final int MOST_PRIMITIVES = 1000;
    private static final double LEAST_EXPONENT = 1e-8;
    private static final double LARGEST = 1e15;

    private GtoSection() {}

    /** Returns the contractions by atom number, in the file's order. */
    static Map<Integer, List<Contraction>> read(Sections sections, IntPredicate isAtom) {
        Map<Integer, List<Contraction>> byAtom = new LinkedHashMap<>();
        while (sections.hasLine()) {
            Line line = sections.take();
            int atom =
                    line.integer(Sections.words(line, 1, 2, "an atom's number").getFirst());
            List<Contraction> contractions = new ArrayList<>();
            if (!isAtom.test(atom) || byAtom.put(atom, contractions) != null) {
                throw line.error("atom " + atom + " is not in [Atoms], or has its functions already.");
            }
            while (sections.hasLine()
                    && Character.isLetter(sections.peek().text().strip().charAt(0))) {
                contractions.addAll(readShell(sections));
            }
        }
        return byAtom;
    }

    /** Returns one contraction, or two for an sp shell. */
    private static List<Contraction> readShell(Sections sections) {
        Line line = sections.take();
        List<String> words = Sections.words(line, 2, 4, "a shell's letter and its number of primitives");
        String letters = words.getFirst().toLowerCase(Locale.ROOT);
        if (!letters.equals("sp") && (letters.length() > 1 || !MoldenComponent.LETTERS.contains(letters))) {
            throw line.error("the shell " + Line.quote(letters) + " is none of s, p, sp, d, f, g and h.");
        }
        int count = line.integer(words.get(1));
        if (count < 1 || count > MOST_PRIMITIVES) {
            throw line.error("a shell has 1 to " + MOST_PRIMITIVES + " primitives, not " + count + ".");
        }
        // The factor scales lengths, and some programs write 0 for none.
        double factor = words.size() > 2 ? line.real(words.get(2)) : 0;
        List<List<Double>> rows = new ArrayList<>();
        while (rows.size() < count) {
            if (!sections.hasLine()) {
                throw line.error("this shell ends after " + rows.size() + " of its " + count + " primitives.");
            }
            rows.add(readPrimitive(sections.take(), letters.length(), factor == 0 ? 1 : factor * factor));
        }
        IntFunction<List<Double>> column =
                c -> rows.stream().map(row -> row.get(c)).toList();
        return IntStream.range(0, letters.length())
                .mapToObj(c -> new Contraction(
                        MoldenComponent.LETTERS.indexOf(letters.charAt(c)), column.apply(0), column.apply(c + 1)))
                .toList();
    }

    private static List<Double> readPrimitive(Line line, int coefficients, double scale) {
        List<Double> row =
                Sections.words(line, coefficients + 1, coefficients + 1, "an exponent and its coefficient").stream()
                        .map(line::real)
                        .collect(Collectors.toCollection(ArrayList::new));
        row.set(0, row.getFirst() * scale);
        if (row.getFirst() < LEAST_EXPONENT || row.stream().anyMatch(x -> !(Math.abs(x) < LARGEST))) {
            throw line.error("expected a positive exponent and numbers of a sensible size.");
        }
        return row;
    }
}
