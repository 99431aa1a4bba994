package org.relmp2.benchmarks;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.relmp2.api.Context;
import org.relmp2.api.Monitor;
import org.relmp2.api.Registry;
import org.relmp2.api.options.Options;
import org.relmp2.api.options.Settings;

/** The settings of all benchmarks: the mean time of a call on one thread, once the JIT has done its work. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@State(Scope.Thread)
public abstract class OneThreadBenchmark {
    /** A context with one thread. */
    protected final Context context = new Context(
            Registry.fromServiceLoader(), Settings.defaults().with(Options.THREADS, Optional.of(1)), Monitor.SILENT);

    /** For subclasses. */
    protected OneThreadBenchmark() {}
}
