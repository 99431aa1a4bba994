package org.relmp2.formats.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.relmp2.formats.text.TextFileTest.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.relmp2.api.CalculationException;

class AtomicWriterTest {
    @TempDir
    Path folder;

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("result"), "old");
        assertThrows(
                CalculationException.class,
                () -> AtomicWriter.write(file, out -> {
                    out.write(new byte[200_000]);
                    assertEquals("old", Files.readString(file));
                    throw new IOException("No space left on device");
                }));
        assertEquals("old", Files.readString(file));
        assertEquals(List.of(file), content());
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void keepsLinksAndPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("result"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file.getFileName());
        AtomicWriter.write(link, out -> out.write('x'));
        assertEquals("x", Files.readString(file));
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    }

    @Test
    void checksAPathAndLeavesNothing() throws IOException {
        AtomicWriter.checkWritable(folder.resolve("new"));
        assertEquals(List.of(), content());
        assertRefused("it is a folder", () -> AtomicWriter.checkWritable(folder));
        assertRefused("does not exist", () -> AtomicWriter.checkWritable(folder.resolve("absent/new")));
        assertRefused("Cannot write", () -> AtomicWriter.checkWritable(folder.resolve("n".repeat(300))));
    }

    private List<Path> content() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
