package org.relmp2.launcher;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;

/** Says in plain words why a bundle did not start. */
final class Diagnosis {
    private static final String API = "org.relmp2.api";
    private static final Pattern PACKAGE = Pattern.compile("\\(osgi\\.wiring\\.package=([^)]+)\\)");
    private static final Pattern LEAST_VERSION = Pattern.compile("\\(version>?=([^)]+)\\)");

    private Diagnosis() {}

    /** Returns the rest of a sentence that starts with the jar's name. */
    static String of(Bundle bundle, BundleException failure, FrameworkWiring wiring) {
        if (bundle.getState() != Bundle.INSTALLED) {
            return "failed while starting (" + rootCause(failure) + ").";
        }
        return bundle.adapt(BundleRevision.class).getDeclaredRequirements(null).stream()
                .filter(Diagnosis::isMandatory)
                .filter(requirement -> wiring.findProviders(requirement).isEmpty())
                .findFirst()
                .map(requirement -> unmet(requirement, wiring))
                .orElseGet(() -> "does not resolve (" + rootCause(failure) + ").");
    }

    static String rootCause(Throwable thrown) {
        Throwable cause = thrown.getCause();
        return cause == null ? Objects.requireNonNullElse(thrown.getMessage(), thrown.toString()) : rootCause(cause);
    }

    private static boolean isMandatory(BundleRequirement requirement) {
        Map<String, String> directives = requirement.getDirectives();
        return Constants.RESOLUTION_MANDATORY.equals(
                        directives.getOrDefault(Constants.RESOLUTION_DIRECTIVE, Constants.RESOLUTION_MANDATORY))
                && Constants.EFFECTIVE_RESOLVE.equals(
                        directives.getOrDefault(Constants.EFFECTIVE_DIRECTIVE, Constants.EFFECTIVE_RESOLVE));
    }

    private static String unmet(BundleRequirement requirement, FrameworkWiring wiring) {
        String filter = requirement.getDirectives().getOrDefault(Constants.FILTER_DIRECTIVE, "");
        String version = find(LEAST_VERSION, filter).orElse("");
        if (requirement.getNamespace().equals("osgi.ee")) {
            return "needs Java " + version + ", and this is Java "
                    + Runtime.version().feature() + ".";
        }
        Optional<String> name = find(PACKAGE, filter);
        if (name.isEmpty()) {
            return "does not resolve: nothing provides " + requirement.getNamespace() + " " + filter + ".";
        }
        Optional<String> installed = exportedVersion(name.get(), wiring);
        if (name.get().startsWith(API)) {
            return "was built for another version of the API: it needs " + (name.get() + " " + version).strip()
                    + ", and this relmp2 has " + installed.orElse("no such package")
                    + ". Update relmp2, or rebuild the plug-in against this one.";
        }
        return "does not resolve: it needs the package " + (name.get() + " " + version).strip()
                + ", which no bundle provides. Put that library's bundle beside it, or embed the library.";
    }

    private static Optional<String> exportedVersion(String name, FrameworkWiring wiring) {
        return Arrays.stream(wiring.getBundle().getBundleContext().getBundles())
                .flatMap(bundle ->
                        bundle
                                .adapt(BundleRevision.class)
                                .getDeclaredCapabilities(BundleRevision.PACKAGE_NAMESPACE)
                                .stream())
                .map(BundleCapability::getAttributes)
                .filter(attributes -> name.equals(attributes.get(BundleRevision.PACKAGE_NAMESPACE)))
                .map(attributes -> String.valueOf(attributes.get(Constants.VERSION_ATTRIBUTE)))
                .findFirst();
    }

    private static Optional<String> find(Pattern pattern, String text) {
        Matcher match = pattern.matcher(text);
        return match.find() ? Optional.of(match.group(1)) : Optional.empty();
    }
}
