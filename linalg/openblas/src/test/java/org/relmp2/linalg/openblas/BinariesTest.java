package org.relmp2.linalg.openblas;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relmp2.api.Workers;

class BinariesTest {
    private static final Platform PLATFORM = new Platform("test-cpu", List.of("absent.so", "main.so"));
    private static final String CONTENT = "library".repeat(10_000);

    @TempDir
    Path folder;

    private URLClassLoader loader;
    private Binaries binaries;

    @BeforeEach
    void makeJar() throws IOException {
        Path jar = folder.resolve("binaries.jar");
        try (var zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            zip.putNextEntry(new ZipEntry("org/bytedeco/openblas/test-cpu/main.so"));
            zip.write(CONTENT.getBytes(StandardCharsets.US_ASCII));
        }
        loader = new URLClassLoader(new URL[] {jar.toUri().toURL()});
        binaries = new Binaries(PLATFORM, loader);
    }

    @AfterEach
    void closeJar() throws IOException {
        loader.close();
    }

    @Test
    void twentyAtOnceEachFindAWholeFile() throws IOException {
        Path cache = folder.resolve("a cache");
        new Workers(20, () -> false).forEach(20, (_, _) -> {
            try {
                assertEquals(
                        CONTENT,
                        Files.readString(binaries.cachedOrTemporary(cache).resolve("main.so")));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        try (Stream<Path> files = Files.walk(cache)) {
            assertEquals(1, files.filter(Files::isRegularFile).count());
        }
    }

    @Test
    void replacesATruncatedFile() throws IOException {
        Path library = binaries.cachedOrTemporary(folder).resolve("main.so");
        Files.writeString(library, "lib");
        binaries.cachedOrTemporary(folder);
        assertEquals(CONTENT, Files.readString(library));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void keepsTheCacheToItsOwner() throws IOException {
        assertEquals(
                "rwx------",
                PosixFilePermissions.toString(Files.getPosixFilePermissions(binaries.cachedOrTemporary(folder))));
    }

    @Test
    void doesWithoutACacheThatCannotBeMade() throws IOException {
        Path blocked = Files.createFile(folder.resolve("a file"));
        assertEquals(
                CONTENT, Files.readString(binaries.cachedOrTemporary(blocked).resolve("main.so")));
    }

    @Test
    void namesAPlatformThatHasNoBinaries() throws IOException {
        var other = new Binaries(Platform.of("Linux", "riscv64"), loader);
        assertTrue(assertThrows(IOException.class, () -> other.cachedOrTemporary(folder))
                .getMessage()
                .contains("linux-riscv64"));
    }

    @ParameterizedTest
    @CsvSource({"Linux,aarch64,linux-arm64", "Mac OS X,x86_64,macosx-x86_64", "Windows 11,amd64,windows-x86_64"})
    void namesPlatformsAsTheJarsDo(String system, String architecture, String name) throws IOException {
        assertEquals(name, Platform.of(system, architecture).name());
    }
}
