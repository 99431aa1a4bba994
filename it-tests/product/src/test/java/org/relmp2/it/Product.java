package org.relmp2.it;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.Calculator;
import org.relmp2.cli.CommandLineTool;

/** The installation that the build made. */
final class Product {
    static final Path ROOT = Path.of(System.getProperty("relmp2.root")).normalize();
    static final Path HOME = ROOT.resolve("distribution/product/target/relmp2");
    static final String VERSION = System.getProperty("relmp2.version");
    static final Path WATER = ROOT.resolve("examples/water.xyz");

    /** The all-electron MP2 total energy of water in cc-pVDZ with exact integrals, from PySCF 2.14. */
    static final double WATER_ENERGY = -76.0267720534 - 0.2040035638;

    private static final Calculator CALCULATOR = Calculator.load();
    private static @Nullable Run plugins;

    private Product() {}

    /** Returns the start script of the installation, for a short run. */
    static Command command() {
        return at(HOME);
    }

    /** Returns the start script with the very flags that users get, for tests of those and for longer runs. */
    static Command asShipped() {
        return script(HOME);
    }

    /** Returns the start script of an installation, for a short run. */
    static Command at(Path home) {
        return script(home).with("RELMP2_JAVA_OPTS", Command.SHORT_RUN);
    }

    /** Its home folder has no plug-ins. */
    private static Command script(Path home) {
        return Command.of(home.resolve("bin/relmp2")).with("HOME", ROOT.resolve("it-tests/product/target"));
    }

    /** Adds the arguments that give {@link #WATER_ENERGY} as JSON. */
    static Command water(Command relmp2) {
        return relmp2.plus("energy", WATER, "--basis", "cc-pVDZ", "--frozen-core", "none", "--json", "-")
                .plus("--scf-integrals", "exact", "--integrals", "exact");
    }

    /** Runs the command line in this JVM, which is much quicker than starting the installation. */
    static Run inProcess(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
        int status = new CommandLineTool(CALCULATOR).run(new PrintWriter(out), new PrintWriter(err), words);
        return new Run(status, out.toString(), err.toString());
    }

    /** Returns the installation's answer to {@code plugins --json -}, which is asked once. */
    static synchronized Run plugins() throws IOException, InterruptedException {
        if (plugins == null) {
            plugins = command().run("plugins", "--json", "-");
        }
        return plugins;
    }

    /** Returns the jars in the installation's folder of bundles. */
    static List<Path> bundles() throws IOException {
        try (Stream<Path> files = Files.list(HOME.resolve("bundles"))) {
            return files.sorted().toList();
        }
    }

    /** Copies a folder, and returns the copy. */
    static Path copy(Path folder, Path target) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.toList()) {
                Files.copy(file, target.resolve(folder.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
        return target;
    }
}
