package dev.salvo.process.os.machine;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/** One cgroup of the memory controller. */
record MemoryGroup(Path folder, boolean isVersion2) {

    /** This process's group and then its parents. */
    static List<MemoryGroup> ofThisProcess(Path root) {
        ControlGroups groups = ControlGroups.of("memory", root);
        return groups.folders().stream()
                .map(folder -> new MemoryGroup(folder, groups.isVersion2()))
                .toList();
    }

    /** {@link Long#MAX_VALUE}, or nearly that, if the group has none. Above {@code memory.high}, tasks all but stop. */
    long limit() {
        return isVersion2 ? Math.min(limitIn("memory.max"), limitIn("memory.high")) : limitIn("memory.limit_in_bytes");
    }

    private long limitIn(String file) {
        return KernelFiles.number(folder.resolve(file)).orElse(Long.MAX_VALUE);
    }

    /** The bytes in use, less the page cache, which the kernel gives up when memory is needed. */
    long used() {
        long usage = KernelFiles.number(folder.resolve(isVersion2 ? "memory.current" : "memory.usage_in_bytes"))
                .orElse(0);
        List<String> stat = KernelFiles.lines(folder.resolve("memory.stat"));
        String prefix = isVersion2 ? "" : "total_";
        long cache = KernelFiles.field(stat, prefix + "active_file ").orElse(0)
                + KernelFiles.field(stat, prefix + "inactive_file ").orElse(0)
                + KernelFiles.field(stat, "slab_reclaimable ").orElse(0);
        return Math.max(0, usage - cache);
    }

    /** How many of the group's processes the kernel has killed for memory, whichever limit was reached. */
    OptionalLong memoryKills() {
        Path file = folder.resolve(isVersion2 ? "memory.events" : "memory.oom_control");
        return KernelFiles.field(KernelFiles.lines(file), "oom_kill ");
    }
}
