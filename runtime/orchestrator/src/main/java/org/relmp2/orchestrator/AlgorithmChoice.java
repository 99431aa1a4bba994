package org.relmp2.orchestrator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relmp2.api.BadInputException;
import org.relmp2.api.CalculationException;
import org.relmp2.api.Context;
import org.relmp2.api.GradientSupport;
import org.relmp2.api.Installed;
import org.relmp2.api.Registry;
import org.relmp2.api.Service;
import org.relmp2.api.options.Option;
import org.relmp2.api.options.Options;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.Cost;
import org.relmp2.api.spi.Mp2Algorithm;
import org.relmp2.api.spi.Mp2Size;
import org.relmp2.api.spi.Recipe;

/** Chooses the MP2 algorithm with the fewest operations, among those that suit the problem and fit the machine. */
final class AlgorithmChoice {
    private static final String LAPLACE = "laplace";
    private static final String PNO = "pno";

    /** Below so many operations no machine needs an hour, and its speed is not worth measuring. */
    private static final double LONG_WORK = 5e13;

    private static final double HOUR = 3600;

    private record Candidate(String name, Cost cost, boolean fits) {}

    private AlgorithmChoice() {}

    /** Chooses; {@code byHand} are the {@linkplain #laplaceOptionsIn Laplace options} that the user gave. */
    static ProviderChoice choose(Mp2Size size, List<String> byHand, Context context) {
        List<Mp2Algorithm> algorithms = context.registry().all(Service.ALGORITHM);
        if (context.get(Options.PNO_THRESHOLD).isPresent()) {
            return new ProviderChoice(PNO, "only it uses --pno-threshold");
        }
        if (!byHand.isEmpty() && algorithms.stream().anyMatch(a -> a.name().equals(LAPLACE))) {
            return new ProviderChoice(LAPLACE, "it uses " + String.join(" and ", byHand));
        }
        if (context.get(Options.DRIVER) != Options.Driver.ENERGY
                && algorithms.stream().anyMatch(AlgorithmChoice::isAnalytic)) {
            algorithms = algorithms.stream().filter(AlgorithmChoice::isAnalytic).toList();
        }
        if (Recipe.of(context).kappa().isPresent() && algorithms.stream().anyMatch(Mp2Algorithm::supportsRegulariser)) {
            algorithms = algorithms.stream()
                    .filter(Mp2Algorithm::supportsRegulariser)
                    .toList();
        }
        List<Candidate> candidates = new ArrayList<>();
        List<String> refusals = new ArrayList<>();
        for (Mp2Algorithm algorithm : algorithms) {
            try {
                if (holdsTolerance(algorithm, context)) {
                    candidates.add(candidate(algorithm, size, context));
                }
            } catch (BadInputException | CalculationException e) {
                refusals.add("The algorithm " + algorithm.name() + " is left out of the choice. " + e.getMessage());
            }
        }
        if (candidates.isEmpty()) {
            throw new BadInputException(
                    refusals.isEmpty() ? "No MP2 algorithm is installed." : String.join("\n", refusals));
        }
        refusals.forEach(context.monitor()::info);
        // If none fits, the smallest is the one whose needs the user should hear.
        Candidate best = candidates.stream()
                .filter(Candidate::fits)
                .min(Comparator.comparingDouble(c -> c.cost().operations()))
                .orElseGet(() -> Collections.min(
                        candidates, Comparator.comparingLong(c -> c.cost().leastMemory())));
        if (!best.fits() || best.cost().operations() >= LONG_WORK) {
            algorithms.stream()
                    .filter(algorithm -> !holdsTolerance(algorithm, context))
                    .forEach(algorithm -> offer(algorithm, best, size, context));
        }
        return new ProviderChoice(best.name(), reason(candidates));
    }

    /** Returns the context with an algorithm's own defaults for the options that are not set. */
    static Context withDefaultsOf(Mp2Algorithm algorithm, Context context) {
        Settings given = context.settings();
        Set<String> set = given.entries().stream().map(Settings.Entry::name).collect(Collectors.toSet());
        return context.with(given.with(new Settings(algorithm.defaults(given).entries().stream()
                .filter(entry -> !set.contains(entry.name()))
                .toList())));
    }

    private static boolean isAnalytic(Mp2Algorithm algorithm) {
        return algorithm.gradientSupport() == GradientSupport.ANALYTIC;
    }

    private static boolean holdsTolerance(Mp2Algorithm algorithm, Context context) {
        return algorithm.leastTolerance() <= context.get(Options.TOLERANCE);
    }

    private static Candidate candidate(Mp2Algorithm algorithm, Mp2Size size, Context context) {
        Context own = withDefaultsOf(algorithm, context);
        Cost cost = ProviderFaults.blaming(context.registry(), () -> estimate(algorithm, size, own));
        return new Candidate(algorithm.name(), cost, MemoryPlan.fits(algorithm, cost, size, own));
    }

    /** Before a run of hours, or one that does not fit, says what a less exact algorithm would take. */
    private static void offer(Mp2Algorithm looser, Candidate chosen, Mp2Size size, Context context) {
        Context own = withDefaultsOf(looser, context.with(context.settings().without(Options.TOLERANCE)));
        Candidate other;
        try {
            other = candidate(looser, size, own);
        } catch (BadInputException | CalculationException _) {
            return; // what cannot be used is not offered
        }
        double rate = ProductRate.of(context);
        boolean slow = chosen.cost().operations() / rate >= HOUR
                && other.cost().operations() < chosen.cost().operations();
        if (other.fits() && (slow || !chosen.fits())) {
            context.monitor()
                    .info(String.format(
                            Locale.ROOT,
                            "MP2 with %s takes about %.1f h. With --algorithm %s it would take %.0f min, to %.0e of the"
                                    + " correlation energy.",
                            chosen.name(),
                            chosen.cost().operations() / rate / HOUR,
                            other.name(),
                            Math.ceil(other.cost().operations() / rate / 60),
                            own.get(Options.TOLERANCE)));
        }
    }

    /** Returns an algorithm's cost, or refuses it if a provider that it needs is missing or unsuitable. */
    static Cost estimate(Mp2Algorithm algorithm, Mp2Size size, Context context) {
        GradientCheck.require(algorithm, context);
        if (Recipe.of(context).kappa().isPresent() && !algorithm.supportsRegulariser()) {
            throw new BadInputException(
                    "The algorithm '" + algorithm.name() + "' has no regulariser. Use --algorithm canonical.");
        }
        SpinCheck.checkAlgorithm(algorithm, size.system(), context);
        Registry registry = context.registry();
        List<Installed> needed = new ArrayList<>(List.of(registry.find(Service.ALGORITHM, algorithm.name())));
        for (Service<?> service : algorithm.uses()) {
            service.option()
                    .filter(option -> !SettingsCheck.isAutomatic(option, context.settings()))
                    .ifPresent(option -> needed.add(registry.find(service, context.get(option))));
        }
        if (size.partCount() > 1) {
            needed.forEach(Planner::requireSpinOrbit);
        }
        return size.occupied() == 0 || size.virtual() == 0
                ? new Cost(0, 0, 0, 0)
                : algorithm.estimate(size, MemoryPlan.leftForAlgorithm(size, context));
    }

    /** Returns the flags that were given and that only the Laplace algorithm reads. */
    static List<String> laplaceOptionsIn(Settings settings) {
        Stream<Option<?>> named = Stream.<Option<?>>of(
                        Options.QUADRATURE,
                        Options.DECOMPOSITION,
                        Options.ENGINE,
                        Options.PSEUDO_DENSITY,
                        Options.BLOCK_SIZE)
                .filter(settings::has);
        Stream<Option<?>> numbers = Stream.<Option<?>>of(
                        Options.LAPLACE_POINTS, Options.SPARSE_THRESHOLD, Options.PAIR_THRESHOLD)
                .filter(option -> !option.defaultValue().equals(settings.get(option)));
        return Stream.concat(named, numbers).map(option -> "--" + option.name()).toList();
    }

    private static String reason(List<Candidate> candidates) {
        if (candidates.size() == 1) {
            return "it is the only one that can be used";
        }
        return candidates.stream()
                .map(c -> String.format(
                        Locale.ROOT, "%s %.1e%s", c.name(), c.cost().operations(), c.fits() ? "" : " and does not fit"))
                .collect(Collectors.joining(", ", "estimated operations: ", ""));
    }
}
