package org.relmp2.orchestrator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.relmp2.api.BadInputException;
import org.relmp2.api.CalculationException;
import org.relmp2.api.Installed;
import org.relmp2.api.Provider;
import org.relmp2.api.Registry;

/** Turns what providers throw by mistake into messages that name their jar. */
final class Faults {
    private static final int DEEPEST_CAUSE = 20;

    private Faults() {}

    /** Does some work, and lets only the API's own exceptions and cancellation out of it. */
    static <T> T blaming(Registry registry, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException | CalculationException | CancellationException e) {
            throw e;
        } catch (OutOfMemoryError e) {
            throw new CalculationException(
                    "The process ran out of memory (" + e.getMessage() + "). If the machine has less free than"
                            + " --memory allows, lower that; else raise it.",
                    e);
        } catch (Exception | Error e) {
            throw new CalculationException(describe(registry, e), e);
        }
    }

    /** Moves the providers that cannot even describe themselves to the problems, so that the others still work. */
    static Registry withoutBroken(Registry registry) {
        List<Installed> sound = new ArrayList<>();
        List<String> problems = new ArrayList<>(registry.problems());
        for (Installed installed : registry.installed()) {
            try {
                Provider provider = installed.provider();
                Objects.requireNonNull(provider.name(), "its name is null");
                Objects.requireNonNull(provider.options(), "its options are null");
                Objects.requireNonNull(provider.citations(), "its citations are null");
                sound.add(installed);
            } catch (RuntimeException | LinkageError e) {
                problems.add(installed.jar() + " has a " + installed.service() + " provider that fails: " + e);
            }
        }
        return new Registry(sound, problems);
    }

    private static String describe(Registry registry, Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(DEEPEST_CAUSE)
                .toList()
                .reversed()
                .stream()
                .flatMap(cause -> Arrays.stream(cause.getStackTrace()))
                .flatMap(frame -> owner(registry, frame.getClassName()).stream())
                .findFirst()
                .map(i -> "The " + i.service() + " provider '" + i.provider().name() + "' in " + i.jar() + " failed: "
                        + failure + "\nChoose another, or report this to its authors.")
                .orElse("The calculation failed unexpectedly: " + failure);
    }

    /** Returns the provider that is this class or encloses it, or else one whose package holds it. */
    private static Optional<Installed> owner(Registry registry, String className) {
        Stream<Installed> byClass = registry.installed().stream()
                .filter(i ->
                        (className + "$").startsWith(i.provider().getClass().getName() + "$"));
        Stream<Installed> byPackage = registry.installed().stream()
                .filter(i -> className.startsWith(i.provider().getClass().getPackageName() + "."));
        return Stream.concat(byClass, byPackage)
                .filter(i -> !(i.provider() instanceof ThreadsRunner))
                .findFirst();
    }
}
