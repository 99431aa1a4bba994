package org.relmp2.api;

import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;

/** Finds providers without OSGi. */
final class ServiceLoading {
    private ServiceLoading() {}

    static Registry scan() {
        List<Installed> installed = new ArrayList<>();
        Set<String> problems = new LinkedHashSet<>();
        for (Service<?> service : Service.all()) {
            Iterator<? extends Provider> providers = load(service.type()).iterator();
            boolean more = true;
            while (more) {
                try {
                    more = providers.hasNext();
                    if (more) {
                        installed.add(describe(service, providers.next()));
                    }
                } catch (ServiceConfigurationError | LinkageError e) {
                    // The iterator goes on after a failure; the same one twice means that it cannot.
                    more = problems.add(String.valueOf(e.getMessage()));
                }
            }
        }
        return new Registry(installed, List.copyOf(problems));
    }

    static <T> ServiceLoader<T> load(Class<T> type) {
        ServiceLoading.class.getModule().addUses(type);
        return ServiceLoader.load(type);
    }

    static Installed describe(Service<?> service, Provider provider) {
        Class<?> type = provider.getClass();
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return new Installed(
                service,
                provider,
                type.getModule().isNamed() ? type.getModule().getName() : type.getPackageName(),
                Objects.requireNonNullElse(type.getPackage().getImplementationVersion(), "unknown"),
                source == null ? type.getName() : String.valueOf(source.getLocation()));
    }
}
