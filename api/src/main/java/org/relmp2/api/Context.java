package org.relmp2.api;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.relmp2.api.linalg.Algebra;
import org.relmp2.api.linalg.Workspace;
import org.relmp2.api.options.ByteSize;
import org.relmp2.api.options.Option;
import org.relmp2.api.options.Options;
import org.relmp2.api.options.Settings;
import org.relmp2.api.spi.DenseAlgebra;
import org.relmp2.api.spi.Task;
import org.relmp2.api.spi.TaskSet;

/** What every call of a provider gets: the settings, threads, memory budget, monitor, and the other services. */
public final class Context {
    /** The memory of the JVM's code, threads and libraries, outside its heap. */
    private static final long RUNTIME_BYTES = 160L << 20;
    /** The launcher gives the heap an eighth of the cap, so a higher cap must pay for more heap too. */
    private static final double HEAP_MARGIN = 1.15;

    private final Registry registry;
    private final Settings settings;
    private final Monitor monitor;
    private final Workers workers;
    private final Set<Installed> used;
    private final long memoryLimit;
    private volatile @Nullable Algebra algebra;

    /** Makes the context of one calculation. */
    public Context(Registry registry, Settings settings, Monitor monitor) {
        this(registry, settings, monitor, Collections.synchronizedSet(new LinkedHashSet<>()));
    }

    private Context(Registry registry, Settings settings, Monitor monitor, Set<Installed> used) {
        this.registry = registry;
        this.settings = settings;
        this.monitor = monitor;
        this.used = used;
        workers = new Workers(settings.get(Options.THREADS).orElseGet(Machine::cores), monitor::cancelled);
        memoryLimit = settings.get(Options.MEMORY).orElseGet(() -> Machine.memory() / 4 * 3);
    }

    /** Returns a context of the same calculation with other settings. */
    public Context with(Settings other) {
        return new Context(registry, other, monitor, used);
    }

    /** Returns a context of the same calculation with another monitor. */
    public Context with(Monitor other) {
        return new Context(registry, settings, other, used);
    }

    /** Returns all providers. */
    public Registry registry() {
        return registry;
    }

    /** Returns the settings. */
    public Settings settings() {
        return settings;
    }

    /** Returns the value of an option. */
    public <T> T get(Option<T> option) {
        return settings.get(option);
    }

    /** Returns the listener for messages and progress. */
    public Monitor monitor() {
        return monitor;
    }

    /** Returns the threads. */
    public Workers workers() {
        return workers;
    }

    /** Returns the dense algebra. */
    public Algebra algebra() {
        Algebra known = algebra;
        if (known == null) {
            known = chooseAlgebra().open(workers);
            algebra = known;
        }
        return known;
    }

    /** Returns the provider that the settings name for a service. */
    public <T extends Provider> T provider(Service<T> service) {
        return provider(service, get(service.option().orElseThrow()));
    }

    /** Returns a provider by name, and notes it for the result's provenance. */
    public <T extends Provider> T provider(Service<T> service, String name) {
        Installed found = registry.find(service, name);
        used.add(found);
        return service.type().cast(found.provider());
    }

    /** Returns the providers that were asked for so far. */
    public List<Installed> used() {
        return List.copyOf(used);
    }

    /** Returns the cap on the memory of the process, in bytes. */
    public long memoryLimit() {
        return memoryLimit;
    }

    /** Returns the bytes that further matrices may take now, after the JVM and the matrices that exist. */
    public long availableMemory() {
        return Math.max(0, memoryLimit - committedMemory());
    }

    private long committedMemory() {
        Runtime runtime = Runtime.getRuntime();
        // A heap that may grow to the cap, as in a host program, counts with its present size.
        long heap = runtime.maxMemory() <= memoryLimit / 4 ? runtime.maxMemory() : runtime.totalMemory();
        return RUNTIME_BYTES + heap + Workspace.bytesInUse();
    }

    /** Stops the calculation, and says what it needs, unless so many bytes are available for a step. */
    public void requireMemory(long bytes, String step) {
        long needed = committedMemory() + bytes;
        if (needed > memoryLimit) {
            throw new CalculationException(
                    step + " needs at least --memory " + ByteSize.format((long) (HEAP_MARGIN * needed))
                            + ", and the cap is " + ByteSize.format(memoryLimit) + ".");
        }
    }

    /** Returns the scratch folder. */
    public Path scratchFolder() {
        return get(Options.SCRATCH).orElseGet(() -> Path.of(System.getProperty("java.io.tmpdir")));
    }

    /** Opens a new file in the scratch folder. */
    public ScratchFile scratchFile() {
        return new ScratchFile(scratchFolder());
    }

    /**
     * Runs tasks on the chosen runner with a progress report, and hands over their results in the tasks' order. With a
     * checkpoint, it stores each result and skips the tasks that are stored.
     */
    public void run(TaskSet tasks, BiConsumer<Task, double[]> results) {
        new TaskDispatch(tasks, this, results).run();
    }

    private DenseAlgebra chooseAlgebra() {
        String asked = get(Options.ALGEBRA);
        boolean automatic = asked.equalsIgnoreCase(Options.AUTO);
        String first = automatic ? "openblas" : asked;
        if (automatic
                && registry.all(Service.ALGEBRA).stream()
                        .noneMatch(p -> p.name().equals(first))) {
            return provider(Service.ALGEBRA, "portable");
        }
        Optional<String> fault =
                ((DenseAlgebra) registry.find(Service.ALGEBRA, first).provider()).unavailable();
        fault.ifPresent(reason ->
                monitor.warn("The " + first + " algebra cannot load (" + reason + "); using the slower portable one."));
        return provider(Service.ALGEBRA, fault.isPresent() ? "portable" : first);
    }
}
