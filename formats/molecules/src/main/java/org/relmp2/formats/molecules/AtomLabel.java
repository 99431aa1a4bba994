package org.relmp2.formats.molecules;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.relmp2.api.Names;
import org.relmp2.api.chem.Element;
import org.relmp2.formats.text.Line;
import org.relmp2.formats.text.Numbers;

/** What the name of an atom says: its element, and whether it is a ghost. */
record AtomLabel(Element element, boolean ghost) {
    private static final int LONGEST = 40;
    private static final Map<String, Element> ELEMENTS = elementsByName();
    private static final Set<String> DUMMIES = Set.of("x", "xx", "q", "bq", "du", "da", "lp", "0");
    /** The marks of Psi4, PySCF, NWChem, ORCA and Gaussian, around a label in lower case. */
    private static final List<Pattern> GHOSTS = Stream.of(
                    "@(.+)",
                    "gh\\((.+)\\)",
                    "(?:ghost[-_:]?|gh[-_:]|x[-_:]|bq)([a-z].*)",
                    "(.+):",
                    "(.+)[-_](?:bq|gh|ghost)")
            .map(Pattern::compile)
            .toList();
    /** A mass number, the letters of the element, and a tag that does not start with a letter: 18O, C1a, C*, C.3. */
    private static final Pattern TAGGED = Pattern.compile("\\d{0,3}([a-z]+)(?:[\\d*'_.+(-][\\w*'.+()=-]*)?");

    /** Reads a symbol, name, atomic number or label in any letter case. */
    static Optional<AtomLabel> find(String word) {
        if (word.length() > LONGEST) {
            return Optional.empty();
        }
        String lower = word.toLowerCase(Locale.ROOT);
        for (Pattern mark : GHOSTS) {
            Matcher ghost = mark.matcher(lower);
            if (ghost.matches()) {
                return element(ghost.group(1)).map(element -> new AtomLabel(element, true));
            }
        }
        return element(lower).map(element -> new AtomLabel(element, false));
    }

    /** Reads a label, or refuses it and names the nearest symbols. */
    static AtomLabel of(String word, Line line) {
        return find(word).orElseThrow(() -> line.error(whyUnknown(word)));
    }

    /** Finds the element of a bare symbol or name. */
    static Optional<Element> bare(String word) {
        return Optional.ofNullable(ELEMENTS.get(word.toLowerCase(Locale.ROOT)));
    }

    private static Optional<Element> element(String lower) {
        OptionalDouble number = Numbers.parse(lower);
        if (number.isPresent()) {
            int z = Numbers.whole(number.getAsDouble()).orElse(0);
            return z >= 1 && z <= Element.all().size() ? Optional.of(new Element(z)) : Optional.empty();
        }
        Matcher tagged = TAGGED.matcher(lower);
        return tagged.matches() ? bare(tagged.group(1)) : Optional.empty();
    }

    private static String whyUnknown(String word) {
        if (DUMMIES.contains(word.toLowerCase(Locale.ROOT).replaceFirst("(?<=[a-z])\\d++$", ""))) {
            return Line.quote(word) + " is a dummy atom, with no element. Remove it, or write a ghost as @Te.";
        }
        if (Numbers.parse(word).isPresent()) {
            return Line.quote(word) + " is not an atomic number from 1 to 118.";
        }
        List<String> symbols = Element.all().stream().map(Element::symbol).toList();
        List<String> nearest = Names.nearest(word.substring(0, Math.min(word.length(), LONGEST)), symbols, 4);
        return "unknown element " + Line.quote(word) + ". The nearest are: " + String.join(", ", nearest) + ".";
    }

    private static Map<String, Element> elementsByName() {
        Map<String, Element> elements = new HashMap<>();
        for (Element element : Element.all()) {
            elements.put(element.symbol().toLowerCase(Locale.ROOT), element);
            elements.put(element.name().toLowerCase(Locale.ROOT), element);
        }
        elements.put("d", new Element(1));
        elements.put("t", new Element(1));
        return Map.copyOf(elements);
    }
}
