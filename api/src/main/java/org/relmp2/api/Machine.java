package org.relmp2.api;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** The cores and memory that this process, its container or its Slurm job was given. */
final class Machine {
    private Machine() {}

    static int cores() {
        int visible = Runtime.getRuntime().availableProcessors();
        return (int) Math.min(visible, slurm("SLURM_CPUS_PER_TASK").orElse((long) visible));
    }

    static long memory() {
        long visible =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        return slurm("SLURM_MEM_PER_NODE")
                .or(() -> slurm("SLURM_MEM_PER_CPU").map(each -> each * cores()))
                .map(megabytes -> Math.min(visible, megabytes << 20))
                .orElse(visible);
    }

    private static Optional<Long> slurm(String variable) {
        return Optional.ofNullable(System.getenv(variable))
                .filter(v -> v.matches("[1-9]\\d{0,9}"))
                .map(Long::valueOf);
    }
}
