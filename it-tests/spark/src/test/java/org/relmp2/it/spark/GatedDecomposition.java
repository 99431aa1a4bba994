package org.relmp2.it.spark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.relmp2.api.Context;
import org.relmp2.api.Service;
import org.relmp2.api.options.Option;
import org.relmp2.api.options.OptionType;
import org.relmp2.api.spi.Decomposition;
import org.relmp2.api.spi.OrbitalSpace;

/**
 * A third party's decomposition, which stops a run at a known place: at its second quadrature point, a process notes
 * its id in the gate folder and waits for as long as that folder exists.
 */
public final class GatedDecomposition implements Decomposition {
    private static final Option<Path> GATE =
            new Option<>("gated.gate", OptionType.path("a folder"), Path.of("none"), "The gate.");

    /** Packs this class as a plug-in. */
    static Path writeJar(Path jar) throws IOException {
        String name = GatedDecomposition.class.getName();
        String classFile = name.replace('.', '/') + ".class";
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
                InputStream in = GatedDecomposition.class.getResourceAsStream("/" + classFile)) {
            out.putNextEntry(new JarEntry(classFile));
            in.transferTo(out);
            out.putNextEntry(new JarEntry("META-INF/services/" + Decomposition.class.getName()));
            out.write(name.getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }

    @Override
    public String name() {
        return "gated";
    }

    @Override
    public String description() {
        return "The cdd factors, after a wait";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(GATE);
    }

    @Override
    public Factoriser prepare(OrbitalSpace space, Context context) {
        Factoriser cdd = context.provider(Service.DECOMPOSITION, "cdd").prepare(space, context);
        AtomicInteger calls = new AtomicInteger();
        return density -> {
            if (calls.incrementAndGet() == 2) {
                waitAt(context.get(GATE));
            }
            return cdd.factor(density);
        };
    }

    private static void waitAt(Path gate) {
        // With no gate there is nothing to wait for, and the folder cannot be made.
        if (gate.resolve(String.valueOf(ProcessHandle.current().pid())).toFile().mkdir()) {
            while (Files.exists(gate)) {
                LockSupport.parkNanos(50_000_000);
            }
        }
    }
}
