package org.relmp2.launcher;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** The framework's working folder. Each process has its own, so runs neither meet nor write to the installation. */
final class BundleCache {
    private BundleCache() {}

    /** Makes a temporary folder that is removed when the JVM ends, by a signal too. */
    static Path create() throws LaunchException {
        try {
            Path folder = Files.createTempDirectory("relmp2-bundles-");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(folder)));
            return folder;
        } catch (IOException e) {
            throw LaunchException.failure(
                    "Cannot write to the temporary folder " + System.getProperty("java.io.tmpdir")
                            + ". Set TMPDIR to a folder that you can write to.",
                    e);
        }
    }

    private static void remove(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException | UncheckedIOException e) {
            System.err.println("Warning: Cannot remove the temporary folder " + folder + ".");
        }
    }
}
