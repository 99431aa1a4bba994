package org.relmp2.formats.molecules;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.relmp2.api.Monitor;
import org.relmp2.api.chem.Molecule;
import org.relmp2.formats.text.Json;
import org.relmp2.formats.text.Line;
import org.relmp2.formats.text.TextFile;

/**
 * Reads a molecule from an XYZ, Turbomole {@code coord}, SDF, MOL, PDB or QCSchema file. The content tells the format,
 * whatever the file's name. A charge that the file states is used.
 *
 * <p>Every method throws a {@link BadInputException} that names the cause and the line for a file that is broken,
 * ambiguous, periodic or open-shell.
 */
public final class Molecules {
    private Molecules() {}

    /** Reads a file that holds one structure. */
    public static Molecule read(Path path) {
        return read(path, OptionalInt.empty(), Monitor.SILENT);
    }

    /**
     * Reads one structure of a file.
     *
     * @param frame which one, from 1, or from the end with −1; needed where there are several
     * @param monitor hears what was taken from the file, and what was in doubt
     */
    public static Molecule read(Path path, OptionalInt frame, Monitor monitor) {
        return read(TextFile.read(path), frame, monitor);
    }

    /** Reads a stream that holds one structure, and leaves it open; {@code name} stands for it in messages. */
    public static Molecule read(InputStream in, String name) {
        return read(in, name, OptionalInt.empty(), Monitor.SILENT);
    }

    /** Reads one structure of a stream, as {@link #read(Path, OptionalInt, Monitor)} does of a file. */
    public static Molecule read(InputStream in, String name, OptionalInt frame, Monitor monitor) {
        return read(TextFile.read(in, name), frame, monitor);
    }

    private static Molecule read(TextFile file, OptionalInt frame, Monitor monitor) {
        Draft draft = new Draft(monitor);
        choose(frames(file), frame, file).reader().accept(draft);
        return draft.finish(file);
    }

    private static List<Frame> frames(TextFile file) {
        Line first = file.lines().stream()
                .filter(line -> !line.before("#").isBlank())
                .findFirst()
                .orElseThrow(() -> file.error("the file is empty."));
        String start = first.text().strip().toLowerCase(Locale.ROOT);
        if (MolReader.recognises(file)) {
            return MolReader.frames(file);
        }
        if (start.startsWith("[molden format]")) {
            throw first.error("this is a Molden file. Give it as --orbitals, which brings the molecule with it.");
        }
        if (start.startsWith("{") || start.startsWith("//") || start.startsWith("/*")) {
            return List.of(new Frame(first, draft -> SchemaReader.read(Json.parse(file), draft)));
        }
        if (start.startsWith("$")) {
            return TurbomoleReader.frames(file);
        }
        return PdbReader.recognises(file) ? PdbReader.frames(file) : XyzFrames.of(file);
    }

    private static Frame choose(List<Frame> frames, OptionalInt wanted, TextFile file) {
        int count = frames.size();
        if (wanted.isEmpty() && count > 1) {
            throw frames.get(1)
                    .start()
                    .error("a second frame starts here; the file has " + count + ". Choose one with --frame 1 to "
                            + count + ".");
        }
        int number = wanted.orElse(1);
        if (number == 0 || number > count || number < -count) {
            throw file.error("there is no frame " + number + "; the file has " + count + ", counted from 1.");
        }
        return frames.get(number > 0 ? number - 1 : count + number);
    }
}
