package org.relmp2.api;

import org.osgi.annotation.versioning.ConsumerType;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.spi.ScfIteration;

/** Hears how a calculation goes, from any of its threads. A listener overrides only what it wants to hear. */
@ConsumerType
public interface Monitor {
    /** Hears nothing. */
    Monitor SILENT = new Monitor() {};

    /** A stretch of work. Phases nest, and the times of those with one name add up. */
    @ConsumerType
    interface Phase extends AutoCloseable {
        /** Reports that so much more of the total is done. */
        default void advance(double work) {}

        @Override
        default void close() {}
    }

    /** Hears what was chosen, and why. */
    default void info(String message) {}

    /** Hears a reason to doubt the result. */
    default void warn(String message) {}

    /** Hears an SCF step, with the occupied orbitals that it reached. */
    default void scfIteration(ScfIteration iteration, QMatrix occupied) {}

    /** Starts a phase, named in lower case. A total of 0 means that it is timed, and shows no progress. */
    default Phase phase(String name, double totalWork) {
        return new Phase() {};
    }

    /** Tells whether the calculation should stop. Parallel loops ask between their steps. */
    default boolean cancelled() {
        return false;
    }
}
