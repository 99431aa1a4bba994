package org.relmp2.scf;

import java.util.Optional;
import java.util.function.Function;
import org.relmp2.api.BadInputException;
import org.relmp2.api.Context;
import org.relmp2.api.Service;
import org.relmp2.api.options.Options;
import org.relmp2.api.spi.CheckpointStore;
import org.relmp2.api.spi.ScfProblem;

/** The last whole Fock build of an SCF in its checkpoint, if it has one. A run that resumes goes on from it by changes. */
final class StoredBuilds {
    private final ScfProblem problem;
    private final Context context;
    private boolean unread;

    StoredBuilds(ScfProblem problem, Context context) {
        this.problem = problem;
        this.context = context;
        unread = problem.guess().isPresent();
    }

    /** Returns that of an earlier run, once. */
    Optional<CheckpointStore.FockBuild> take() {
        boolean first = unread;
        unread = false;
        return first ? withStore(store -> store.loadBuild(problem, context)) : Optional.empty();
    }

    void save(CheckpointStore.FockBuild build) {
        withStore(store -> {
            store.saveBuild(problem, build, context);
            return Optional.empty();
        });
    }

    /** The SCF can do without, as when another solver runs it on a part of the molecule that owns the folder. */
    private Optional<CheckpointStore.FockBuild> withStore(
            Function<CheckpointStore, Optional<CheckpointStore.FockBuild>> use) {
        if (context.get(Options.CHECKPOINT).isEmpty()
                || context.get(Options.ORBITALS).isPresent()) {
            return Optional.empty();
        }
        try {
            return use.apply(context.provider(Service.CHECKPOINT));
        } catch (BadInputException e) {
            context.monitor().info("The SCF goes on without a stored Fock build. " + e.getMessage());
            return Optional.empty();
        }
    }
}
