package org.relmp2.formats.checkpoint;

import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.relmp2.api.Context;
import org.relmp2.api.Installed;
import org.relmp2.api.Service;
import org.relmp2.api.chem.AtomBasis;
import org.relmp2.api.chem.Basis;
import org.relmp2.api.chem.MolecularSystem;
import org.relmp2.api.chem.Molecule;
import org.relmp2.api.options.Option;
import org.relmp2.api.options.Options;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.Mp2Algorithm;
import org.relmp2.api.spi.Mp2Problem;
import org.relmp2.api.spi.Recipe;
import org.relmp2.api.spi.ScfProblem;
import org.relmp2.api.spi.TaskSet;
import org.relmp2.formats.binary.Codec;
import org.relmp2.formats.binary.PlainCodecs;
import org.relmp2.formats.binary.ProblemCodecs;
import org.relmp2.formats.binary.SystemCodecs;

/** Keys that are equal when, and only when, stored data can serve a calculation. */
final class Identity {
    private static final int KEY_BYTES = 16;

    /** Options that change no task's numbers, or whose effect is already in the problem. */
    private static final List<Option<?>> NOT_OF_TASKS = List.of(
            Options.BASIS,
            Options.AUX_BASIS,
            Options.JK_BASIS,
            Options.CHARGE,
            Options.GHOST,
            Options.ORBITALS,
            Options.FROZEN_CORE,
            Options.VIRTUAL_CUTOFF,
            Options.METHOD_NAME,
            Options.OPPOSITE_SPIN,
            Options.SAME_SPIN,
            Options.ALGORITHM,
            Options.ALGEBRA,
            Options.RUNNER,
            Options.SPARK_MASTER,
            Options.THREADS,
            Options.MEMORY,
            Options.SCRATCH,
            Options.CHECKPOINT,
            Options.CHECKPOINT_STORE,
            Options.MULTIPLICITY,
            Options.SPINS,
            Options.STABILITY,
            Options.DETERMINANT);

    private static final List<Service<?>> SERVICES_NOT_OF_TASKS =
            List.of(Service.REFERENCE, Service.RUNNER, Service.ALGEBRA, Service.CHECKPOINT);

    /** The options of release 1.0.0 that a key of an SCF names even at their defaults. */
    private static final List<String> ALWAYS_NAMED = List.of(
            "ri.fock",
            "ri.exchange-threshold",
            "hartree-fock.max-iterations",
            "hartree-fock.gradient",
            "hartree-fock.linear-dependence",
            "hartree-fock.diis-size",
            "hartree-fock.minimise",
            "molden.tolerance",
            "molden.guess-only",
            "decoupling",
            "nucleus",
            "so-screening",
            "omega",
            "reference",
            "hamiltonian",
            "scf-integrals");

    /** Stands for the version of an algorithm that counts its revisions. */
    private static final String FIRST_REVISION = "1.0.0";

    private Identity() {}

    /** Returns the key of an SCF's energy expression, which any solver's orbitals approach. */
    static String ofScf(ScfProblem problem, Context context) {
        return ofScf(problem, problem.definition(context), context);
    }

    /** Returns the key of a Fock build, whose thresholds follow a loose tolerance. */
    static String ofBuild(ScfProblem problem, Context context) {
        return ofScf(problem, problem.definition(context).with(looseTolerance(context)), context);
    }

    /** Returns the key of a converged SCF, which also depends on the solver, its options, and a loose tolerance. */
    static String ofReference(ScfProblem problem, Context context) {
        List<Option<?>> options = new ArrayList<>(List.of(Options.REFERENCE));
        context.registry().all(Service.REFERENCE).stream()
                .filter(solver -> solver.name().equalsIgnoreCase(context.get(Options.REFERENCE)))
                .flatMap(solver -> solver.options().stream())
                .filter(option -> !Options.all().contains(option))
                .forEach(options::add);
        Settings choices = problem.definition(context).with(context.settings().valuesOf(options));
        return ofScf(problem, choices.with(looseTolerance(context)), context);
    }

    private static String ofScf(ScfProblem problem, Settings choices, Context context) {
        return key(SystemCodecs.SYSTEM, scfSystem(problem), withoutLaterDefaults(choices, context));
    }

    private static Settings looseTolerance(Context context) {
        double tolerance = context.get(Options.TOLERANCE);
        return tolerance > Options.TOLERANCE.defaultValue()
                ? Settings.defaults().with(Options.TOLERANCE, tolerance)
                : Settings.defaults();
    }

    /** Returns the key of a set of tasks: the active orbitals to the last bit, the algorithm, and the MP2 settings. */
    static String ofTasks(TaskSet tasks, Context context) {
        return ofTasks(tasks, changedTaskOptions(context, List.of()), context);
    }

    /** Returns the key of the same tasks in release 1.0.0, which named the pivots of Laplace tasks at their default too. */
    static String ofFormerTasks(TaskSet tasks, Context context) {
        return ofTasks(tasks, changedTaskOptions(context, List.of("cdd.pivots")), context);
    }

    private static String ofTasks(TaskSet tasks, Settings options, Context context) {
        Mp2Problem problem = tasks.problem();
        Mp2Algorithm algorithm = tasks.algorithm();
        // Without revisions, what a task's numbers mean is private to one version of its algorithm.
        String version = algorithm.methodRevision() > 0
                ? FIRST_REVISION
                : context.registry().installed().stream()
                        .filter(installed -> installed.provider().getClass().equals(algorithm.getClass()))
                        .map(Installed::version)
                        .findFirst()
                        .orElse("unknown");
        Settings choices = options.with(Options.ALGORITHM, algorithm.name())
                .with("version", version)
                .with("exchange", String.valueOf(Recipe.of(context).sameSpin() != 0));
        return key(
                ProblemCodecs.MP2_PROBLEM,
                new Mp2Problem(unnamed(problem.system()), problem.overlap(), problem.occupied(), problem.virtual()),
                choices);
    }

    /** Returns what the name of a folder of tasks adds for a numerical method. */
    static String ofMethod(String method) {
        return method.isEmpty() ? "" : "-" + key(PlainCodecs.TEXT, method, Settings.defaults());
    }

    /**
     * Returns the endings of folders whose tasks start from the same local orbitals, under an earlier revision of the algorithm.
     * Their keys cannot tell that, as another processor rounds those orbitals otherwise.
     */
    static List<String> ofEarlierMethods(String method, Mp2Algorithm algorithm) {
        int revisions = method.contains("factors") ? algorithm.methodRevision() : 0;
        return IntStream.range(2, revisions)
                .mapToObj(revision -> ofMethod(method.replaceFirst(" \\d+", " " + revision)))
                .toList();
    }

    /** Returns a system without its title and the names of its sets, which change no number. */
    static MolecularSystem unnamed(MolecularSystem system) {
        return new MolecularSystem(
                new Molecule(system.molecule().atoms(), system.molecule().charge(), ""),
                unnamed(system.basis()),
                system.jkBasis().map(Identity::unnamed),
                system.auxBasis().map(Identity::unnamed));
    }

    private static Basis unnamed(Basis basis) {
        return new Basis(
                basis.centres(),
                basis.perAtom().stream()
                        .map(set -> new AtomBasis("", set.shells(), set.ecp(), AtomBasis.Purpose.UNKNOWN))
                        .toList());
    }

    private static MolecularSystem scfSystem(ScfProblem problem) {
        MolecularSystem system = problem.system();
        return unnamed(new MolecularSystem(system.molecule(), system.basis(), system.jkBasis(), Optional.empty()));
    }

    /** Leaves defaults out, so that installing a plug-in with options of its own changes no key. */
    private static Settings changedTaskOptions(Context context, List<String> alwaysNamed) {
        List<Option<?>> options = new ArrayList<>(Options.all());
        context.registry().installed().stream()
                .filter(installed -> !SERVICES_NOT_OF_TASKS.contains(installed.service()))
                .forEach(installed -> options.addAll(installed.provider().options()));
        options.removeAll(NOT_OF_TASKS);
        List<Settings.Entry> changed =
                new ArrayList<>(context.settings().valuesOf(options).entries());
        options.removeIf(option -> alwaysNamed.contains(option.name()));
        changed.removeAll(Settings.defaults().valuesOf(options).entries());
        return new Settings(changed);
    }

    /** Our providers may gain options, whose defaults must not hide an SCF that an earlier release stored. */
    private static Settings withoutLaterDefaults(Settings choices, Context context) {
        List<Option<?>> later = new ArrayList<>(Options.all());
        context.registry().installed().stream()
                .map(Installed::provider)
                .filter(provider -> provider.getClass().getName().startsWith("org.relmp2."))
                .forEach(provider -> later.addAll(provider.options()));
        later.removeIf(option -> ALWAYS_NAMED.contains(option.name()));
        List<Settings.Entry> named = new ArrayList<>(choices.entries());
        named.removeAll(Settings.defaults().valuesOf(later).entries());
        return new Settings(named);
    }

    private static <T> String key(Codec<T> codec, T value, Settings choices) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            OutputStream out = new DigestOutputStream(OutputStream.nullOutputStream(), digest);
            codec.write(out, value);
            ProblemCodecs.SETTINGS.write(out, choices);
            return HexFormat.of().formatHex(digest.digest(), 0, KEY_BYTES);
        } catch (IOException | NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
