package dev.salvo.process.os.machine;

import java.nio.file.Path;

/** How many processes and threads the system allows salvo and its tasks. */
public final class ProcessQuota {
    private ProcessQuota() {}

    /** The least of {@code ulimit -u}, {@code pids.max} and the kernel's; {@link Long#MAX_VALUE} if none is known. */
    public static long ofThisProcess() {
        return under(Path.of("/"));
    }

    static long under(Path root) {
        long quota = Math.min(
                KernelFiles.field(KernelFiles.lines(root.resolve("proc/self/limits")), "Max processes")
                        .orElse(Long.MAX_VALUE),
                KernelFiles.number(root.resolve("proc/sys/kernel/pid_max")).orElse(Long.MAX_VALUE));
        for (Path group : ControlGroups.of("pids", root).folders()) {
            quota = Math.min(
                    quota, KernelFiles.number(group.resolve("pids.max")).orElse(Long.MAX_VALUE));
        }
        return quota;
    }
}
