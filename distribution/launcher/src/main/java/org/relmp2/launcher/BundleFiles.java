package org.relmp2.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The jars to install: the product's own, and the plug-ins. */
record BundleFiles(List<Path> product, List<Path> plugins) {
    private static final String FLAG = "--plugin";

    /** Finds the jars of an installation, of the plug-in folders, and of the {@code --plugin} flags; each once. */
    static BundleFiles find(Path home, List<String> args) throws LaunchException {
        List<Path> product = jarsIn(home.resolve("bundles"));
        Set<Path> plugins = new LinkedHashSet<>();
        for (Path folder : pluginFolders(home)) {
            plugins.addAll(jarsIn(folder));
        }
        for (String name : flagged(args)) {
            plugins.add(existingJar(name));
        }
        product.forEach(plugins::remove);
        return new BundleFiles(product, List.copyOf(plugins));
    }

    private static List<Path> pluginFolders(Path home) {
        Path userHome = Path.of(variable("HOME").orElse(System.getProperty("user.home")));
        Stream<Path> listed = variable("RELMP2_PLUGINS").stream()
                .flatMap(list -> Arrays.stream(list.split(File.pathSeparator)))
                .filter(folder -> !folder.isEmpty())
                .map(Path::of);
        return Stream.concat(Stream.of(home.resolve("plugins"), userHome.resolve(".relmp2", "plugins")), listed)
                .toList();
    }

    private static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
    }

    /** The command line is itself a bundle, so its flag has to be read before it can parse anything. */
    private static List<String> flagged(List<String> args) {
        List<String> names = new ArrayList<>();
        for (int k = 0; k < args.size() && !args.get(k).equals("--"); k++) {
            if (args.get(k).equals(FLAG) && k + 1 < args.size()) {
                names.add(args.get(k + 1));
            } else if (args.get(k).startsWith(FLAG + "=")) {
                names.add(args.get(k).substring(FLAG.length() + 1));
            }
        }
        return names;
    }

    private static Path existingJar(String name) throws LaunchException {
        if (!new File(name).isFile()) {
            throw LaunchException.badInput("The plug-in " + name + " is not a file. Give --plugin the path of a jar.");
        }
        return canonical(Path.of(name));
    }

    private static List<Path> jarsIn(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches("(?i)[^.].*\\.jar"))
                    .sorted()
                    .map(BundleFiles::canonical)
                    .toList();
        } catch (IOException e) {
            System.err.println("Warning: Cannot read the folder " + folder + "; its jars are not loaded.");
            return List.of();
        }
    }

    private static Path canonical(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException danglingLink) {
            // Installing it will fail, with a message that names it.
            return file.toAbsolutePath();
        }
    }
}
