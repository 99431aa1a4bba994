package org.relmp2.api;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.relmp2.api.options.Options;
import org.relmp2.api.spi.CheckpointStore;
import org.relmp2.api.spi.Task;
import org.relmp2.api.spi.TaskSet;

/** Merges the results of a checkpoint and of a runner into one stream in the tasks' order. */
final class TaskDispatch {
    private final TaskSet all;
    private final Context context;
    private final BiConsumer<Task, double[]> results;
    private final Optional<CheckpointStore.TaskLog> log;
    private int delivered;

    TaskDispatch(TaskSet all, Context context, BiConsumer<Task, double[]> results) {
        this.all = all;
        this.context = context;
        this.results = results;
        log = context.get(Options.CHECKPOINT)
                .map(_ -> context.provider(Service.CHECKPOINT, "files").tasks(all, context));
    }

    void run() {
        List<Task> open = all.tasks().stream()
                .filter(t -> log.isEmpty() || !log.get().has(t))
                .toList();
        if (open.size() < all.tasks().size()) {
            context.monitor()
                    .info("The checkpoint holds " + (all.tasks().size() - open.size()) + " of "
                            + all.tasks().size() + " tasks.");
        }
        if (!open.isEmpty()) {
            try (Monitor.Phase phase = context.monitor()
                    .phase(
                            "mp2 tasks",
                            open.stream().mapToDouble(Task::operations).sum())) {
                context.provider(Service.RUNNER)
                        .run(new TaskSet(all.algorithm(), all.problem(), open), context, (task, values) -> {
                            log.ifPresent(l -> l.save(task, values));
                            deliverStoredUntil(all.tasks().indexOf(task));
                            results.accept(task, values);
                            delivered++;
                            phase.advance(task.operations());
                        });
            }
        }
        deliverStoredUntil(all.tasks().size());
    }

    private void deliverStoredUntil(int end) {
        for (; delivered < end; delivered++) {
            Task task = all.tasks().get(delivered);
            results.accept(
                    task,
                    log.filter(l -> l.has(task))
                            .orElseThrow(() -> new IllegalStateException("the runner skipped " + task))
                            .load(task));
        }
    }
}
