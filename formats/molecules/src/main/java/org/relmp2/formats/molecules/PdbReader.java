package org.relmp2.formats.molecules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.relmp2.formats.text.Line;
import org.relmp2.formats.text.TextFile;

/** Reads Protein Data Bank files. Each MODEL, or each stretch up to an END, is a frame. */
final class PdbReader {
    private static final Pattern ATOM = Pattern.compile("(?:ATOM [ \\d]|HETATM)[ \\d]{4}\\d");
    private static final Set<String> CLOSING = Set.of("END", "ENDMDL", "MODEL", "CONECT", "MASTER");
    private static final Set<String> WITH_OTHER_NUMBERS = Set.of("REMARK", "TITLE", "COMPND", "SIGATM", "CRYST1");
    private static final Pattern COORDINATES =
            Pattern.compile("\\d\\.\\d{3}[ -]++\\d++\\.\\d{3}[ -]++\\d++\\.\\d{3}(?!\\d)");
    private static final Pattern AMONG_ATOMS = Pattern.compile("|TER.*|ANISOU|SIGATM|SIGUIJ|REMARK|USER|BREAK");
    private static final Set<String> WATER = Set.of("HOH", "WAT", "H2O", "DOD", "SOL");

    private PdbReader() {}

    static boolean recognises(TextFile file) {
        return file.lines().stream().anyMatch(line -> ATOM.matcher(line.text()).lookingAt());
    }

    static List<Frame> frames(TextFile file) {
        List<Line> lines = file.lines();
        List<Frame> frames = new ArrayList<>();
        String title = "";
        int start = -1;
        for (int k = 0; k < lines.size(); k++) {
            Line line = lines.get(k);
            if (isAtom(line)) {
                start = start < 0 ? k : start;
            } else if (start >= 0 && CLOSING.contains(recordName(line))) {
                frames.add(frame(lines.subList(start, k), title));
                start = -1;
            } else {
                checkOtherRecord(line, start >= 0);
                title = title.isEmpty() && recordName(line).matches("TITLE|COMPND") ? line.columns(7, 80) : title;
            }
        }
        if (start >= 0) {
            throw lines.getLast().error("the file ends without END. Is it cut off? If it is whole, add that line.");
        }
        return frames;
    }

    private static Frame frame(List<Line> lines, String title) {
        return new Frame(lines.getFirst(), draft -> {
            draft.title(title);
            List<PdbAtom> atoms = new ArrayList<>();
            lines.stream().filter(PdbReader::isAtom).map(PdbAtom::of).forEach(atom -> {
                draft.add(new AtomLabel(atom.element(), false), atom.position(), atom.line());
                atoms.add(atom);
            });
            refuseAlternateLocations(atoms);
            checkHydrogens(atoms, draft);
            int total = atoms.stream().mapToInt(PdbAtom::charge).sum();
            atoms.stream()
                    .filter(atom -> atom.charge() != 0)
                    .findFirst()
                    .ifPresent(atom -> draft.charge(total, atom.line()));
        });
    }

    private static void checkOtherRecord(Line line, boolean amongAtoms) {
        String name = recordName(line);
        if (name.equals("CRYST1") && line.fields().stream().skip(1).limit(3).anyMatch(edge -> line.real(edge) > 1)) {
            throw Draft.periodic(line, "the cell in CRYST1");
        }
        if (ATOM.matcher(line.text()).find()
                || (!WITH_OTHER_NUMBERS.contains(name)
                        && COORDINATES.matcher(line.text()).find())) {
            throw line.error("this line holds an atom, but does not start with ATOM or HETATM.");
        }
        if (amongAtoms && !AMONG_ATOMS.matcher(name).matches()) {
            throw line.error("expected an atom or END, but found " + Line.quote(line.text()) + ".");
        }
    }

    private static void refuseAlternateLocations(List<PdbAtom> atoms) {
        Map<String, String> locations = new HashMap<>();
        for (PdbAtom atom : atoms) {
            String location = atom.alternateLocation();
            if (!location.isEmpty()
                    && !locations.computeIfAbsent(atom.residue(), _ -> location).equals(location)) {
                throw atom.line()
                        .error("this atom is in a second alternate location, " + Line.quote(location)
                                + ". Keep one conformation.");
            }
        }
    }

    private static void checkHydrogens(List<PdbAtom> atoms, Draft draft) {
        Set<String> protonated = atoms.stream()
                .filter(atom -> atom.is("H"))
                .map(PdbAtom::residue)
                .collect(Collectors.toSet());
        if (protonated.isEmpty()) {
            throw atoms.getFirst()
                    .line()
                    .error("this PDB structure has no hydrogens, as is usual for one from X-rays."
                            + " Add them; if the molecule has none, give it as XYZ.");
        }
        List<PdbAtom> bare = atoms.stream()
                .filter(atom -> (atom.is("C") || atom.is("N") || atom.is("O")) && !protonated.contains(atom.residue()))
                .toList();
        for (PdbAtom atom : bare) {
            if (WATER.contains(atom.residueName())) {
                throw atom.line().error("this water has no hydrogens. Add them, or remove it.");
            }
        }
        long hydrogens = atoms.stream().filter(atom -> atom.is("H")).count();
        long carbons = atoms.stream().filter(atom -> atom.is("C")).count();
        if (!bare.isEmpty()) {
            draft.warn(bare.getFirst().line(), "this residue has no hydrogens. None were added.");
        } else if (2 * hydrogens < carbons) {
            draft.warn(
                    atoms.getFirst().line(),
                    "there are " + hydrogens + " hydrogens for " + carbons
                            + " carbons, so some may be missing. None were added.");
        }
    }

    private static boolean isAtom(Line line) {
        return line.text().startsWith("ATOM ") || line.text().startsWith("HETATM");
    }

    private static String recordName(Line line) {
        return line.columns(1, 6);
    }
}
