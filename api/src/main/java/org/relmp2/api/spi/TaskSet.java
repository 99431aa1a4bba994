package org.relmp2.api.spi;

import java.util.List;

/** Tasks of one algorithm on one problem. Neighbours in the list share data, so runners keep them together. */
public record TaskSet(Mp2Algorithm algorithm, Mp2Problem problem, List<Task> tasks) {
    /** Copies the list. */
    public TaskSet {
        tasks = List.copyOf(tasks);
    }
}
