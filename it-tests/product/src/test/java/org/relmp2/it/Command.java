package org.relmp2.it;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A program to run, with its first arguments and what it adds to the environment. */
record Command(List<String> words, Map<String, String> environment) {
    /** The optimising compiler would take half of a run of seconds, and be too late for it. */
    static final String SHORT_RUN = "-XX:TieredStopAtLevel=1";

    private static final int PATIENCE_MINUTES = 10;

    /** A command that is running. */
    record Started(Process process, Path out, Path err) {
        /** Waits for the end. */
        Run finish() throws IOException, InterruptedException {
            try {
                assertTrue(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES), "the command hangs");
                return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
            } finally {
                process.destroyForcibly();
                Files.delete(out);
                Files.delete(err);
            }
        }
    }

    static Command of(Object... words) {
        return new Command(List.of(), Map.of("JAVA_HOME", System.getProperty("java.home"))).plus(words);
    }

    /** Returns the JVM of the tests, with the flags that relmp2 needs on the class path. */
    static Command java() {
        return of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                SHORT_RUN,
                "--add-modules=jdk.incubator.vector",
                "--enable-native-access=ALL-UNNAMED",
                "-Drelmp2.native=" + Product.HOME.resolve("native/org/bytedeco/openblas"));
    }

    /** Returns this command with more arguments. */
    Command plus(Object... more) {
        return new Command(
                Stream.concat(words.stream(), Stream.of(more).map(String::valueOf))
                        .toList(),
                environment);
    }

    /** Returns this command with one more environment variable. */
    Command with(String variable, Object value) {
        Map<String, String> more = new HashMap<>(environment);
        more.put(variable, value.toString());
        return new Command(words, more);
    }

    /** Starts it in the project's root folder. */
    Started start() throws IOException {
        Path out = Files.createTempFile("relmp2-test", ".out");
        Path err = Files.createTempFile("relmp2-test", ".err");
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(Product.ROOT.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("RELMP2_"));
        builder.environment().putAll(environment);
        return new Started(builder.start(), out, err);
    }

    /** Runs it to the end with more arguments and no input. */
    Run run(Object... more) throws IOException, InterruptedException {
        Started started = plus(more).start();
        started.process().getOutputStream().close();
        return started.finish();
    }
}
