package org.relmp2.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.apache.felix.framework.FrameworkFactory;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;

/** An embedded Apache Felix. A jar that does not load is noted, and stops nothing else. */
final class Container {
    /** The property in which the orchestrator finds one line for each jar that did not load. */
    private static final String PROBLEMS = "org.relmp2.problems";

    private final Framework framework;
    private final List<String> problems = new ArrayList<>();

    private Container(Framework framework) {
        this.framework = framework;
    }

    static Container start(Path cache) throws LaunchException {
        Framework framework = new FrameworkFactory()
                .newFramework(Map.of(
                        Constants.FRAMEWORK_STORAGE,
                        cache.toString(),
                        Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                        VectorModule.NAME,
                        // Two copies of a plug-in both load, so that the registry can name both jars.
                        Constants.FRAMEWORK_BSNVERSION,
                        Constants.FRAMEWORK_BSNVERSION_MULTIPLE,
                        "felix.cache.locking",
                        "false",
                        "felix.service.urlhandlers",
                        "false",
                        "felix.resolver.parallelism",
                        "1",
                        // Felix logs to standard output, which belongs to the result.
                        "felix.log.level",
                        "0",
                        "ds.log.enabled",
                        "false"));
        try {
            framework.start();
        } catch (BundleException e) {
            throw LaunchException.failure("Cannot start the OSGi framework: " + e.getMessage(), e);
        }
        return new Container(framework);
    }

    /** Installs jars where they lie, without copying them, and then starts them. */
    void add(List<Path> jars) {
        Map<Path, Bundle> installed = new LinkedHashMap<>();
        jars.forEach(jar -> install(jar).ifPresent(bundle -> installed.put(jar, bundle)));
        wiring().resolveBundles(installed.values());
        installed.forEach(this::start);
    }

    /** Returns the command line, and lets it know what did not load. */
    ToolProvider commandLine() throws LaunchException {
        System.setProperty(PROBLEMS, String.join("\n", problems));
        BundleContext context = framework.getBundleContext();
        ServiceReference<ToolProvider> reference = context.getServiceReference(ToolProvider.class);
        ToolProvider tool = reference == null ? null : context.getService(reference);
        if (tool == null) {
            throw LaunchException.failure(
                    "The installation is incomplete: the command line or the orchestrator did not start."
                            + " Unpack or build relmp2 again."
                            + problems.stream().map(p -> "\nNot loaded: " + p).collect(Collectors.joining()),
                    null);
        }
        return tool;
    }

    private Optional<Bundle> install(Path jar) {
        try {
            Bundle bundle = framework
                    .getBundleContext()
                    .installBundle("reference:" + jar.toFile().toURI());
            if (bundle.getSymbolicName() != null) {
                return Optional.of(bundle);
            }
            bundle.uninstall();
            note(jar, "is not an OSGi bundle: its manifest has no Bundle-SymbolicName. Build it with bnd.");
        } catch (BundleException | RuntimeException e) {
            note(jar, "cannot be read as a bundle (" + Diagnosis.rootCause(e) + ").");
        }
        return Optional.empty();
    }

    private void start(Path jar, Bundle bundle) {
        try {
            if ((bundle.adapt(BundleRevision.class).getTypes() & BundleRevision.TYPE_FRAGMENT) == 0) {
                bundle.start(Bundle.START_TRANSIENT);
            }
        } catch (BundleException e) {
            note(jar, Diagnosis.of(bundle, e, wiring()));
        }
    }

    private FrameworkWiring wiring() {
        return framework.adapt(FrameworkWiring.class);
    }

    private void note(Path jar, String problem) {
        problems.add((jar + " " + problem).replaceAll("\\R", " "));
    }
}
