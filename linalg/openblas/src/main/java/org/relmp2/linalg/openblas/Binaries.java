package org.relmp2.linalg.openblas;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import org.jspecify.annotations.Nullable;

/** Finds the folder of the native libraries: that of the installation, or a cache that is filled from their jar. */
final class Binaries {
    /** The system property that names a folder with one subfolder for each platform. */
    static final String PROPERTY = "relmp2.native";

    private final Platform platform;
    private final ClassLoader loader;

    Binaries(Platform platform, ClassLoader loader) {
        this.platform = platform;
        this.loader = loader;
    }

    /** Returns the folder that holds the libraries, unpacking them if need be. */
    Path folder() throws IOException {
        String installed = System.getProperty(PROPERTY);
        if (installed == null) {
            return cachedOrTemporary(userCache());
        }
        Path folder = Path.of(installed, platform.name());
        if (!Files.isRegularFile(folder.resolve(platform.main()))) {
            throw new IOException(folder.resolve(platform.main()) + " is missing");
        }
        return folder;
    }

    /** Unpacks into the cache, or for this process alone if the cache cannot be written. */
    Path cachedOrTemporary(Path cache) throws IOException {
        URL main = resource(platform.main());
        if (main == null) {
            throw new IOException("the " + platform.name()
                    + " jar of org.bytedeco:openblas is not on the class path, and " + PROPERTY + " is not set");
        }
        Path folder = cache.resolve("openblas-" + platform.name() + "-" + fingerprint(main));
        try {
            createPrivate(folder);
            unpack(folder);
            return folder;
        } catch (IOException _) {
            Path temporary = Files.createTempDirectory("relmp2-openblas");
            temporary.toFile().deleteOnExit();
            platform.libraries()
                    .forEach(name -> temporary.resolve(name).toFile().deleteOnExit());
            unpack(temporary);
            return temporary;
        }
    }

    private void unpack(Path folder) throws IOException {
        for (String name : platform.libraries()) {
            URL source = resource(name);
            Path target = folder.resolve(name);
            if (source != null && !complete(target, source)) {
                copyAtomically(source, target);
            }
        }
    }

    /** A file gets its name only when it is whole, so processes that unpack at once never load half of one. */
    private static void copyAtomically(URL source, Path target) throws IOException {
        Path partial = Files.createTempFile(target.getParent(), "partial", null);
        try (InputStream in = source.openStream()) {
            try (var out = Files.newOutputStream(partial)) {
                in.transferTo(out);
            }
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            // Windows refuses to replace a library that a quicker process has loaded.
            if (!complete(target, source)) {
                throw e;
            }
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static boolean complete(Path file, URL source) throws IOException {
        return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                && Files.size(file) == source.openConnection().getContentLengthLong();
    }

    /** Tells the releases of the library apart without reading it. */
    private static String fingerprint(URL library) throws IOException {
        URLConnection connection = library.openConnection();
        return Long.toHexString(
                connection instanceof JarURLConnection jar
                        ? jar.getJarEntry().getCrc()
                        : connection.getContentLengthLong());
    }

    private static void createPrivate(Path folder) throws IOException {
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } else {
            Files.createDirectories(folder);
        }
    }

    private Path userCache() {
        String variable = System.getenv(platform.name().startsWith("windows") ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
        String usual = platform.name().startsWith("macosx") ? "Library/Caches" : ".cache";
        boolean given = variable != null && Path.of(variable).isAbsolute();
        return (given ? Path.of(variable) : Path.of(System.getProperty("user.home"), usual)).resolve("relmp2");
    }

    /** Under OSGi the jar of the binaries is no bundle, and lies on the system class path. */
    private @Nullable URL resource(String library) {
        String path = "org/bytedeco/openblas/" + platform.name() + "/" + library;
        URL own = loader.getResource(path);
        return own != null ? own : ClassLoader.getSystemResource(path);
    }
}
