package org.relmp2.formats.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relmp2.api.BadInputException;

class TextFileTest {
    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "UTF-32BE, true",
        "windows-1252, false"
    })
    void decodes(String encoding, boolean marked) {
        byte[] bytes = ((marked ? "\ufeff" : "") + "3\r\nÅngström – 1\r\n").getBytes(Charset.forName(encoding));
        assertEquals(List.of("3", "Ångström – 1"), lines(bytes));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r", "\r\r\n"})
    void takesAnyLineEnd(String end) {
        assertEquals(List.of("a", "", "b"), lines(String.join(end, "a", "", "b").getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void dropsWhatWebPagesAndDosLeaveBehind() {
        Line line = TextFile.of("O\u00a01\u202f\u200b2\t3 # note\u001a", "f")
                .lines()
                .getFirst();
        assertEquals(List.of("O", "1", "2", "3"), line.before("#").fields());
    }

    @Test
    void unpacksGzipAndNoticesACut() throws IOException {
        byte[] packed = gzip("one\ntwo\n".getBytes(StandardCharsets.UTF_8));
        assertEquals(List.of("one", "two"), lines(packed));
        assertRefused("cut off", () -> lines(Arrays.copyOf(packed, packed.length - 9)));
    }

    @Test
    void errorsNameTheFileAndLine() {
        Line line = TextFile.of("1\nx\n", "f.xyz").lines().get(1);
        assertRefused("f.xyz, line 2: expected a number, but found 'x'", () -> line.real("x"));
    }

    @Test
    void refusesWhatIsNotATextFile(@TempDir Path folder) {
        assertRefused("no such file", () -> TextFile.read(folder.resolve("absent")));
        assertRefused("it is a folder", () -> TextFile.read(folder));
        assertRefused("binary", () -> lines(new byte[] {'P', 'K', 3, 4, 0, 0}));
    }

    @Test
    void refusesPastTheLimits(@TempDir Path folder) throws IOException {
        Path large = folder.resolve("large");
        try (RandomAccessFile file = new RandomAccessFile(large.toFile(), "rw")) {
            file.setLength(TextFile.MOST_BYTES + 1);
        }
        assertRefused("limit of 32.0M", () -> TextFile.read(large));
        assertRefused("limit of 2000000 lines", () -> TextFile.of("\n".repeat(TextFile.MOST_LINES + 1), "f"));
        byte[] packed = gzip("x".repeat(100_000).getBytes(StandardCharsets.UTF_8));
        try (LineReader reader = LineReader.open(new ByteArrayInputStream(packed), "f", 50_000)) {
            assertRefused("limit", reader::next);
        }
    }

    static void assertRefused(String expected, Runnable action) {
        String message = assertThrows(BadInputException.class, action::run).getMessage();
        assertTrue(message.contains(expected), message);
    }

    private static List<String> lines(byte[] bytes) {
        return TextFile.read(new ByteArrayInputStream(bytes), "f").lines().stream()
                .map(Line::text)
                .toList();
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
