package org.relmp2.formats.checkpoint;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.relmp2.api.Context;
import org.relmp2.api.linalg.QMatrix;
import org.relmp2.api.options.Option;
import org.relmp2.api.options.Options;
import org.relmp2.api.spi.CheckpointStore;
import org.relmp2.api.spi.Reference;
import org.relmp2.api.spi.ScfProblem;
import org.relmp2.api.spi.TaskSet;
import org.relmp2.formats.binary.CheckedFile;
import org.relmp2.formats.binary.PlainCodecs;
import org.relmp2.formats.binary.ProblemCodecs;

/** Keeps checkpoints as versioned, checksummed files in a folder. */
@Component(service = CheckpointStore.class)
@ServiceProvider(value = CheckpointStore.class, resolution = Resolution.OPTIONAL)
public final class FileCheckpointStore implements CheckpointStore {
    private static final String REFERENCE = "reference-";
    private static final String GUESS = "guess-";
    private static final String BUILD = "build-";

    /** Makes the provider. */
    public FileCheckpointStore() {}

    @Override
    public String name() {
        return "files";
    }

    @Override
    public String description() {
        return "Keeps the SCF and finished tasks as checksummed files in a folder";
    }

    @Override
    public boolean supportsTerms() {
        return true;
    }

    @Override
    public boolean supportsOpenShell() {
        return true;
    }

    @Override
    public List<Option<?>> options() {
        return List.of(Options.CHECKPOINT);
    }

    @Override
    public Optional<Reference> loadReference(ScfProblem problem, Context context) {
        Folder folder = new Folder(problem.system(), context);
        // A tight SCF serves any tolerance. A loose one serves its own, and leaves its last orbitals as a guess.
        Context tight = context.with(context.settings().without(Options.TOLERANCE));
        Optional<Reference> stored = referenceFile(folder, problem, context)
                .find()
                .or(() -> context.get(Options.TOLERANCE) > tight.get(Options.TOLERANCE)
                        ? referenceFile(folder, problem, tight).find()
                        : Optional.empty());
        if (stored.isEmpty() && !folder.namesIn("", REFERENCE).isEmpty()) {
            context.monitor()
                    .info(
                            "The checkpoint holds an SCF with another Hamiltonian, term, auxiliary basis, SCF option or tolerance. That one is"
                                    + " kept and not used; this one is stored beside it.");
        }
        return stored;
    }

    @Override
    public void saveReference(ScfProblem problem, Reference reference, Context context) {
        Folder folder = new Folder(problem.system(), context);
        CheckedFile<Reference> file = referenceFile(folder, problem, context);
        // If another run was quicker, its tasks depend on its reference.
        if (file.exists() || folder.write(file, reference)) {
            folder.remove(buildFile(folder, problem, context));
        }
    }

    @Override
    public Optional<QMatrix> loadGuess(ScfProblem problem, Context context) {
        return guessFile(new Folder(problem.system(), context), problem, context)
                .find();
    }

    @Override
    public void saveGuess(ScfProblem problem, QMatrix occupied, Context context) {
        Folder folder = new Folder(problem.system(), context);
        folder.write(guessFile(folder, problem, context), occupied);
    }

    @Override
    public Optional<FockBuild> loadBuild(ScfProblem problem, Context context) {
        return buildFile(new Folder(problem.system(), context), problem, context)
                .find();
    }

    @Override
    public void saveBuild(ScfProblem problem, FockBuild build, Context context) {
        Folder folder = new Folder(problem.system(), context);
        folder.write(buildFile(folder, problem, context), build);
    }

    @Override
    public TaskLog tasks(TaskSet tasks, Context context) {
        return tasks(tasks, "", context);
    }

    @Override
    public TaskLog tasks(TaskSet tasks, String method, Context context) {
        Folder folder = new Folder(tasks.problem().system(), context);
        String key = Identity.ofTasks(tasks, context);
        TaskFiles log = new TaskFiles(folder, key + Identity.ofMethod(method), tasks.tasks());
        // Tasks of another SCF or of other settings are not stale: a study keeps its variants side by side.
        if (tasks.tasks().stream().noneMatch(log::has)
                && (TaskFiles.anyLike(folder, key, tasks.tasks())
                        || TaskFiles.anyLike(folder, Identity.ofFormerTasks(tasks, context), tasks.tasks())
                        || TaskFiles.anyEndingIn(folder, Identity.ofEarlierMethods(method, tasks.algorithm())))) {
            context.monitor()
                    .info(
                            "The checkpoint holds stale tasks, of other factors, another division of the work or another"
                                    + " revision of the method. They are kept and not used; the tasks are computed again from the stored SCF.");
        }
        return log;
    }

    private static CheckedFile<Reference> referenceFile(Folder folder, ScfProblem problem, Context context) {
        return folder.file(
                REFERENCE + Identity.ofReference(problem, context), ProblemCodecs.reference(problem.system()));
    }

    private static CheckedFile<QMatrix> guessFile(Folder folder, ScfProblem problem, Context context) {
        return folder.file(GUESS + Identity.ofScf(problem, context), PlainCodecs.Q_MATRIX);
    }

    private static CheckedFile<FockBuild> buildFile(Folder folder, ScfProblem problem, Context context) {
        return folder.file(BUILD + Identity.ofBuild(problem, context), ProblemCodecs.FOCK_BUILD);
    }
}
