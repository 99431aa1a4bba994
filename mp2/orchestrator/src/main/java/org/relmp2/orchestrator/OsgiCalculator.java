package org.relmp2.orchestrator;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.relmp2.api.Calculator;
import org.relmp2.api.Installed;
import org.relmp2.api.Provider;
import org.relmp2.api.Registry;
import org.relmp2.api.Service;

/**
 * The calculator of an OSGi framework. It looks providers up for each calculation, so bundles may come and go. Whoever
 * installs bundles reports each failure as a {@code String} service with the property {@code relmp2.problem}.
 */
@Component(service = Calculator.class)
public final class OsgiCalculator extends Orchestrator {
    private final BundleContext framework;

    /** Makes the calculator of a bundle's framework. */
    @Activate
    public OsgiCalculator(BundleContext framework) {
        this.framework = framework;
    }

    @Override
    Registry discover() {
        List<String> problems = new ArrayList<>();
        references(String.class, "(relmp2.problem=*)").forEach(r -> problems.add(framework.getService(r)));
        for (Bundle bundle : framework.getBundles()) {
            String jar = jarOf(bundle);
            String fileName = jar.substring(Math.max(jar.lastIndexOf('/'), jar.lastIndexOf('\\')) + 1);
            if (bundle.getState() == Bundle.INSTALLED && problems.stream().noneMatch(p -> p.contains(fileName))) {
                problems.add(jar + " does not resolve: it needs a package, or a version of the API, that is not here.");
            }
        }
        List<Installed> installed = new ArrayList<>();
        for (Service<?> service : Service.all()) {
            for (ServiceReference<? extends Provider> reference : references(service.type(), null)) {
                Bundle bundle = reference.getBundle();
                Provider provider = framework.getService(reference);
                if (provider != null) {
                    installed.add(new Installed(
                            service,
                            provider,
                            bundle.getSymbolicName(),
                            bundle.getVersion().toString(),
                            jarOf(bundle)));
                } else if (bundle != null) {
                    problems.add(jarOf(bundle) + " has a " + service + " provider that fails when it is constructed.");
                }
            }
        }
        return new Registry(installed, problems);
    }

    /** Returns the services of a type, oldest first. */
    private <T> List<ServiceReference<T>> references(Class<T> type, @Nullable String filter) {
        try {
            return framework.getServiceReferences(type, filter).stream()
                    .sorted(Comparator.reverseOrder())
                    .toList();
        } catch (InvalidSyntaxException e) {
            throw new IllegalArgumentException(filter, e);
        }
    }

    private static String jarOf(Bundle bundle) {
        String location = bundle.getLocation().replaceFirst("^reference:", "");
        try {
            return location.startsWith("file:") ? Path.of(URI.create(location)).toString() : location;
        } catch (IllegalArgumentException _) {
            return location.substring("file:".length());
        }
    }
}
