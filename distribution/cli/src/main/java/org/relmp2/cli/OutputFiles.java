package org.relmp2.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.BadInputException;
import org.relmp2.formats.text.AtomicWriter;

/** Checks the files that a command will write, before its work. */
final class OutputFiles {
    private OutputFiles() {}

    /** Refuses an output that cannot be written, or that is also an input or another output. Nulls are skipped. */
    static void check(List<Path> inputs, @Nullable Path... outputs) {
        List<Path> taken = new ArrayList<>(inputs);
        for (Path output : outputs) {
            if (output != null && !output.equals(Action.STANDARD_STREAM)) {
                if (taken.stream().anyMatch(other -> same(other, output))) {
                    throw new BadInputException("Writing " + output
                            + " would overwrite another file of this command. Choose another name.");
                }
                AtomicWriter.checkWritable(output);
                taken.add(output);
            }
        }
    }

    private static boolean same(Path a, Path b) {
        try {
            return Files.isSameFile(a, b);
        } catch (IOException notBothThere) {
            return a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
        }
    }
}
