package org.relmp2.formats.molden.reader;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.relmp2.api.chem.Atom;
import org.relmp2.api.chem.Element;
import org.relmp2.api.chem.Position;
import org.relmp2.formats.molden.reader.MoldenFile.Contraction;
import org.relmp2.formats.molden.reader.MoldenFile.Site;
import org.relmp2.formats.molden.reader.Sections.Heading;
import org.relmp2.formats.text.Line;

/** The atoms of a Molden file, and what it tells of their ECP cores. */
final class AtomSection {
    private static final int MOST_ATOMS = 100_000;
    private static final double FARTHEST = 1e6;
    private static final Pattern LABEL = Pattern.compile("(?i)(ghost[-_]|x[-_]|gh\\(|@)?(\\p{Alpha}*).*");

    private record Entry(Line line, Optional<Atom> atom) {}

    private final Map<Integer, Entry> entries = new LinkedHashMap<>();
    private final Map<Integer, Integer> cores = new HashMap<>();

    void read(Heading heading, Sections sections) {
        boolean angstrom = heading.rest().contains("ang");
        if (!angstrom && !heading.rest().matches(".*(au|a\\.u\\.|bohr).*")) {
            throw heading.line().error("the unit is missing. Write [Atoms] AU or [Atoms] Angs.");
        }
        while (sections.hasLine()) {
            readAtom(sections.take(), angstrom);
        }
    }

    boolean has(int number) {
        return entries.containsKey(number);
    }

    /** Reads [core], with lines "atom : core electrons", or [Pseudo], with lines "label atom remaining charge". */
    void readCores(Heading heading, Sections sections) {
        boolean pseudo = heading.name().equals("pseudo");
        while (sections.hasLine()) {
            Line line = sections.take();
            List<String> words = Sections.words(line, pseudo ? 3 : 2, pseudo ? 3 : 2, "an atom and its electrons");
            int electrons = line.integer(words.getLast());
            for (int number : atomsNamed(words.get(words.size() - 2), line)) {
                atom(number)
                        .ifPresent(a -> cores.put(number, pseudo ? a.element().number() - electrons : electrons));
            }
        }
    }

    /** Joins the atoms with their shells, in the order of the shells. Dummy atoms are left out. */
    List<Site> sites(Map<Integer, List<Contraction>> contractions) {
        entries.forEach((number, entry) -> {
            boolean hasShells = !contractions.getOrDefault(number, List.of()).isEmpty();
            if (hasShells && entry.atom().isEmpty()) {
                throw entry.line().error("this ghost atom names no element. Label it as GHOST-H, for example.");
            }
            if (!hasShells && entry.atom().filter(atom -> !atom.ghost()).isPresent()) {
                throw entry.line().error("this atom has no functions in [GTO]. Write the file again.");
            }
        });
        List<Site> sites = new ArrayList<>();
        contractions.forEach((number, shells) -> {
            if (!shells.isEmpty()) {
                Entry entry = Objects.requireNonNull(entries.get(number));
                OptionalInt core = cores.containsKey(number) ? OptionalInt.of(cores.get(number)) : OptionalInt.empty();
                sites.add(new Site(entry.atom().orElseThrow(), entry.line(), shells, core));
            }
        });
        return sites;
    }

    /** The third column is the atomic number, or with some programs the charge that an ECP leaves; 0 marks a ghost. */
    private void readAtom(Line line, boolean angstrom) {
        List<String> words = Sections.words(line, 6, 6, "an element, its number, its charge and x, y, z");
        int number = line.integer(words.get(1));
        double charge = line.real(words.get(2));
        Matcher label = LABEL.matcher(words.getFirst());
        Optional<Element> named = label.matches() ? Element.find(label.group(2)) : Optional.empty();
        if (charge != Math.rint(charge)
                || charge < 0
                || charge > named.map(Element::number).orElse(118)) {
            throw line.error("the charge " + words.get(2) + " does not fit " + Line.quote(words.getFirst()) + ".");
        }
        boolean ghost = charge == 0 || (named.isPresent() && label.group(1) != null);
        Position position = position(line, words.subList(3, 6), angstrom);
        Optional<Atom> atom = named.or(() -> ghost ? Optional.empty() : Optional.of(new Element((int) charge)))
                .map(element -> new Atom(element, position, ghost));
        if (entries.put(number, new Entry(line, atom)) != null) {
            throw line.error("the atom number " + number + " comes twice.");
        }
        if (entries.size() > MOST_ATOMS) {
            throw line.error("the file has more than the limit of " + MOST_ATOMS + " atoms.");
        }
        named.filter(e -> !ghost && charge < e.number()).ifPresent(e -> cores.put(number, e.number() - (int) charge));
    }

    private static Position position(Line line, List<String> words, boolean angstrom) {
        double[] r = words.stream().mapToDouble(line::real).toArray();
        if (Arrays.stream(r).anyMatch(x -> Math.abs(x) > FARTHEST)) {
            throw line.error("a coordinate is too large to be meant.");
        }
        return angstrom ? Position.ofAngstrom(r[0], r[1], r[2]) : new Position(r[0], r[1], r[2]);
    }

    /** A core is given for one atom by its number, or for all atoms of an element. */
    private List<Integer> atomsNamed(String word, Line line) {
        Optional<Element> element = Element.find(word);
        if (element.isPresent()) {
            return entries.keySet().stream()
                    .filter(number -> atom(number).map(Atom::element).equals(element))
                    .toList();
        }
        if (!has(line.integer(word))) {
            throw line.error("there is no atom " + word + " in [Atoms].");
        }
        return List.of(line.integer(word));
    }

    private Optional<Atom> atom(int number) {
        return Optional.ofNullable(entries.get(number)).flatMap(Entry::atom);
    }
}
