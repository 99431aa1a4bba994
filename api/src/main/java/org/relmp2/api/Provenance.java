package org.relmp2.api;

import java.util.List;
import org.relmp2.api.options.Settings;

/**
 * How a result came about.
 *
 * @param settings the settings with the open choices made
 * @param providers the providers that took part
 * @param citations what to cite
 * @param timings the time of each phase: {@code scf}, {@code mp2}, and finer ones within them
 * @param peakMemory the peak resident size of the process during the calculation, in bytes
 * @param warnings the reasons to doubt the result
 */
public record Provenance(
        Settings settings,
        List<Installed> providers,
        List<Citation> citations,
        List<Timing> timings,
        long peakMemory,
        List<String> warnings) {
    /** The wall-clock time of one phase. */
    public record Timing(String phase, double seconds) {}

    /** Copies the lists. */
    public Provenance {
        providers = List.copyOf(providers);
        citations = List.copyOf(citations);
        timings = List.copyOf(timings);
        warnings = List.copyOf(warnings);
    }

    /** Returns the seconds of a phase; zero if it did not run. */
    public double seconds(String phase) {
        return timings.stream()
                .filter(t -> t.phase().equals(phase))
                .mapToDouble(Timing::seconds)
                .sum();
    }
}
