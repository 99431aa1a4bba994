package org.relmp2.api.spi;

import org.osgi.annotation.versioning.ConsumerType;

/** Does tasks one at a time, each on all the threads of its context. It may cache what tasks share. */
@ConsumerType
public interface TaskWorker extends AutoCloseable {
    /** Returns the numbers of one task. To rounding, they depend only on the problem, the settings and the task. */
    double[] run(Task task);

    @Override
    void close();
}
