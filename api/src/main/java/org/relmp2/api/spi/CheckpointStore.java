package org.relmp2.api.spi;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.relmp2.api.Context;
import org.relmp2.api.Provider;
import org.relmp2.api.linalg.Pairing;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.linalg.SpinBlocks;

/** Keeps the reference and finished tasks in the folder of the {@code checkpoint} option. */
@ConsumerType
public interface CheckpointStore extends Provider {
    /** The stored results of one set of tasks. */
    interface TaskLog {
        /** Tells whether a task has finished. */
        boolean has(Task task);

        /** Returns the numbers of a finished task. */
        double[] load(Task task);

        /** Stores the numbers of a task. */
        void save(Task task, double[] values);
    }

    /**
     * The Coulomb and exchange potential of some occupied orbitals, both over the basis functions.
     *
     * @since 1.3
     */
    record FockBuild(Pairing pairing, SpinBlocks orbitals, SpinBlocks potential) {}

    /**
     * Returns the stored reference of this problem, if there is one.
     *
     * @throws org.relmp2.api.BadInputException if the folder holds another problem's, or is damaged
     */
    Optional<Reference> loadReference(ScfProblem problem, Context context);

    /** Stores a converged reference. */
    void saveReference(ScfProblem problem, Reference reference, Context context);

    /** Returns the occupied orbitals of an unfinished SCF of this problem, if there are any. */
    Optional<QMatrix> loadGuess(ScfProblem problem, Context context);

    /** Stores the occupied orbitals of an unfinished SCF. */
    void saveGuess(ScfProblem problem, QMatrix occupied, Context context);

    /**
     * Returns the last dear Fock build of an unfinished SCF of this problem, if it keeps one.
     *
     * @since 1.3
     */
    default Optional<FockBuild> loadBuild(ScfProblem problem, Context context) {
        return Optional.empty();
    }

    /**
     * May store such a build, until the reference is stored.
     *
     * @since 1.3
     */
    default void saveBuild(ScfProblem problem, FockBuild build, Context context) {}

    /** Returns the log of these tasks under the context's settings. */
    TaskLog tasks(TaskSet tasks, Context context);

    /**
     * Returns the log of these tasks as one numerical method computes them. Results stored under another text are stale.
     *
     * @param method names the revisions of the providers and the factors; empty if all are the first and there are none
     * @since 1.2
     */
    default TaskLog tasks(TaskSet tasks, String method, Context context) {
        return tasks(
                tasks,
                method.isEmpty() ? context : context.with(context.settings().with("task-method", method)));
    }
}
