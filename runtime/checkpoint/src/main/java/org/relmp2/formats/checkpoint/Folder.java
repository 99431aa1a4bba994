package org.relmp2.formats.checkpoint;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relmp2.api.BadInputException;
import org.relmp2.api.CalculationException;
import org.relmp2.api.Context;
import org.relmp2.api.Monitor;
import org.relmp2.api.chem.Atom;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Element;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.options.Options;
import org.relmp2.formats.binary.CheckedFile;
import org.relmp2.formats.binary.Codec;
import org.relmp2.formats.binary.SystemCodecs;

/**
 * A checkpoint folder, which belongs to one molecule and orbital basis. Every other file is named by the key of what it
 * depends on, so runs that share the folder never write different things under one name, and need no lock.
 */
final class Folder {
    private static final String EXTENSION = ".chk";

    private final Path path;
    private final Monitor monitor;
    private final MolecularSystem system;
    private final CheckedFile<MolecularSystem> owner;

    /** Opens the folder of the settings, or refuses one that holds another system. */
    Folder(MolecularSystem system, Context context) {
        path = context.get(Options.CHECKPOINT).orElseThrow();
        monitor = context.monitor();
        this.system = new MolecularSystem(system.molecule(), system.basis());
        owner = file("system", SystemCodecs.SYSTEM);
        owner.find().ifPresent(this::requireSame);
    }

    /** Returns the file of a name, which may have a folder in front. */
    <T> CheckedFile<T> file(String name, Codec<T> codec) {
        return new CheckedFile<>(path.resolve(name + EXTENSION), name, codec);
    }

    /**
     * Writes a file, and first marks the folder as this system's. A full disk must not end the calculation that the
     * checkpoint is there to protect, so a failure is a warning, and the answer false.
     */
    <T> boolean write(CheckedFile<T> file, T value) {
        boolean owned = owner.exists();
        if (owned) {
            requireSame(owner.read());
        }
        try {
            if (!owned) {
                owner.write(system);
            }
            file.write(value);
            return true;
        } catch (CalculationException e) {
            String reason = String.valueOf(e.getMessage()).replaceFirst("^Cannot write .*\\.chk: ", "");
            monitor.warn("Cannot write to the checkpoint " + path + ": " + reason
                    + " The calculation goes on; what is not stored is computed again after a restart.");
            return false;
        }
    }

    /** Removes a file that has served, if it can. */
    void remove(CheckedFile<?> file) {
        try {
            Files.deleteIfExists(file.path());
        } catch (IOException e) {
            monitor.info(file.path() + " is no longer needed, and could not be removed (" + e + ").");
        }
    }

    /** Returns the names that start so, in a folder within this one. */
    List<String> namesIn(String folder, String prefix) {
        try (Stream<Path> found = Files.list(path.resolve(folder))) {
            return found.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.startsWith(prefix))
                    .toList();
        } catch (IOException _) {
            return List.of();
        }
    }

    private void requireSame(MolecularSystem stored) {
        MolecularSystem theirs = Identity.unnamed(stored);
        MolecularSystem ours = Identity.unnamed(system);
        if (!theirs.equals(ours)) {
            String difference = theirs.molecule().equals(ours.molecule())
                    ? "basis set"
                    : "molecule, geometry, charge or set of ghosts";
            throw new BadInputException(
                    "The checkpoint in " + path + " belongs to another " + difference + ": " + describe(stored)
                            + ".\nIt was left as it is. Name another folder with --checkpoint, or delete this one.");
        }
    }

    private static String describe(MolecularSystem system) {
        Map<Element, Long> counts = system.molecule().atoms().stream()
                .filter(atom -> !atom.ghost())
                .collect(Collectors.groupingBy(Atom::element, TreeMap::new, Collectors.counting()));
        String formula = counts.entrySet().stream()
                .map(e -> e.getKey().symbol() + (e.getValue() > 1 ? e.getValue().toString() : ""))
                .collect(Collectors.joining());
        return formula + " of charge " + system.molecule().charge() + " in "
                + system.basis().perAtom().stream()
                        .map(AtomBasis::name)
                        .distinct()
                        .collect(Collectors.joining(", "));
    }
}
