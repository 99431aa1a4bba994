package org.relmp2.api;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The providers that were found.
 *
 * @param installed each provider with its origin
 * @param problems one line, which names the jar, for each bundle or provider that could not be loaded
 */
public record Registry(List<Installed> installed, List<String> problems) {
    /** Copies the lists. */
    public Registry {
        installed = List.copyOf(installed);
        problems = List.copyOf(problems);
    }

    /** Finds the providers on the class path or module path. */
    public static Registry fromServiceLoader() {
        return ServiceLoading.scan();
    }

    /** Returns these providers and one more that a program made itself. */
    public <T extends Provider> Registry with(Service<T> service, T provider) {
        return new Registry(
                Stream.concat(installed.stream(), Stream.of(ServiceLoading.describe(service, provider)))
                        .toList(),
                problems);
    }

    /** Returns all providers of a service. */
    public <T extends Provider> List<T> all(Service<T> service) {
        return of(service).map(i -> service.type().cast(i.provider())).toList();
    }

    /**
     * Returns the one provider of this name, in any letter case.
     *
     * @throws BadInputException if there is none, or more than one
     */
    public Installed find(Service<?> service, String name) {
        List<Installed> found = of(service)
                .filter(i -> i.provider().name().equalsIgnoreCase(name))
                .toList();
        if (found.isEmpty()) {
            String unknown = Names.unknown(
                            service.name(),
                            name,
                            of(service).map(i -> i.provider().name()).toList())
                    .getMessage();
            throw new BadInputException(
                    unknown + problems.stream().map(p -> "\nNot loaded: " + p).collect(Collectors.joining()));
        }
        if (found.size() > 1) {
            throw new BadInputException("More than one " + service + " is named '" + name + "', in "
                    + found.stream().map(Installed::jar).collect(Collectors.joining(" and "))
                    + ". Remove or rename one.");
        }
        return found.getFirst();
    }

    private Stream<Installed> of(Service<?> service) {
        return installed.stream().filter(i -> i.service().equals(service));
    }
}
