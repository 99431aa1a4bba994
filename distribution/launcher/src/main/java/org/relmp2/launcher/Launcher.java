package org.relmp2.launcher;

import java.nio.file.Path;
import java.util.List;

/** Starts the OSGi framework with the product's bundles and the plug-ins, and runs the command line in it. */
public final class Launcher {
    private Launcher() {}

    /** Runs one command of the installation that the property {@code relmp2.home} names, and exits with its status. */
    public static void main(String[] args) {
        System.exit(run(args));
    }

    private static int run(String[] args) {
        try {
            BundleFiles files = BundleFiles.find(Path.of(System.getProperty("relmp2.home", ".")), List.of(args));
            VectorModule.load();
            Container container = Container.start(BundleCache.create());
            // The product is wired first, so that no plug-in can come between its bundles.
            container.add(files.product());
            container.add(files.plugins());
            return container.commandLine().run(System.out, System.err, args);
        } catch (LaunchException e) {
            System.err.println("Error: " + e.getMessage());
            if (List.of(args).contains("--debug")) {
                e.printStackTrace(System.err);
            }
            return e.status();
        }
    }
}
