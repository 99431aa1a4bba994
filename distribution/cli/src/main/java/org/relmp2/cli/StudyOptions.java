package org.relmp2.cli;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.BadInputException;
import org.relmp2.api.Calculation;
import org.relmp2.api.Calculator;
import org.relmp2.formats.text.AtomicWriter;
import org.relmp2.studies.Extrapolation;
import picocli.CommandLine.Option;

/** The flags for the HTML page and for extrapolation, which every command that calculates takes. */
final class StudyOptions {
    @Option(
            names = "--extrapolate",
            order = 810,
            description = "Extrapolates the correlation energy to the basis set limit as X^-3, from the chosen basis"
                    + " and the next smaller of its family.")
    boolean extrapolate;

    @Option(
            names = "--html",
            paramLabel = "FILE",
            order = 890,
            description = "Writes one self-contained page with the results, plots, settings and citations.")
    @Nullable
    Path html;

    /** Returns a single calculation, extrapolated if that was asked for. */
    Calculation applyTo(Calculation calculation, Calculator calculator, Log log) {
        return extrapolate ? Extrapolation.of(calculation, calculator, log) : calculation;
    }

    /** Returns the page's file, for checking before the work. */
    @Nullable
    Path htmlFile() {
        return namedFile("--html", html);
    }

    void writeHtml(Supplier<String> page) {
        write(html, page);
    }

    /** Refuses {@code -} for an output that cannot have standard output to itself. */
    static @Nullable Path namedFile(String flag, @Nullable Path file) {
        if (Action.STANDARD_STREAM.equals(file)) {
            throw new BadInputException(flag + " needs the name of a file. Only --json writes to standard output.");
        }
        return file;
    }

    /** Writes a text to a file, if one was named. */
    static void write(@Nullable Path file, Supplier<String> text) {
        if (file != null) {
            AtomicWriter.write(file, out -> out.write(text.get().getBytes(StandardCharsets.UTF_8)));
        }
    }
}
