package org.relmp2.linalg.openblas;

import java.io.IOException;
import java.util.List;

/** An operating system and processor for which there are binaries, with their files in the order of loading. */
record Platform(String name, List<String> libraries) {
    private static final List<String> LINUX =
            List.of("libgcc_s.so.1", "libquadmath.so.0", "libgfortran.so.5", "libopenblas.so.0");
    private static final List<String> MACOS =
            List.of("libgcc_s.1.1.dylib", "libquadmath.0.dylib", "libgfortran.5.dylib", "libopenblas.0.dylib");
    private static final List<String> WINDOWS = List.of("libopenblas.dll");

    /** Returns the platform for the values of {@code os.name} and {@code os.arch}. */
    static Platform of(String system, String architecture) throws IOException {
        String processor =
                switch (architecture) {
                    case "amd64", "x86_64" -> "x86_64";
                    case "aarch64", "arm64" -> "arm64";
                    default -> architecture;
                };
        if (system.startsWith("Linux")) {
            return new Platform("linux-" + processor, LINUX);
        }
        if (system.startsWith("Mac")) {
            return new Platform("macosx-" + processor, MACOS);
        }
        if (system.startsWith("Windows")) {
            return new Platform("windows-" + processor, WINDOWS);
        }
        throw new IOException("there are no binaries for " + system);
    }

    /** Returns the file of OpenBLAS itself. The others are the Fortran run time, of which a platform may lack some. */
    String main() {
        return libraries.getLast();
    }
}
