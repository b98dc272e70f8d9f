package dev.salvo.process.os.machine;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/** The memory that salvo's tasks can have: the machine's, within the limits of salvo's cgroup and of its parents. */
public final class MachineMemory {
    private final Path proc;
    private final List<MemoryGroup> groups;

    /** @param root the folder that holds {@code proc} and {@code sys} */
    MachineMemory(Path root) {
        this.proc = root.resolve("proc");
        this.groups = MemoryGroup.ofThisProcess(root);
    }

    /** Reads a few files to find the cgroups, so keep the result. */
    public static MachineMemory ofThisProcess() {
        return new MachineMemory(Path.of("/"));
    }

    /** In bytes, without swap. Where there is no {@code /proc}, the JVM is asked. */
    public long total() {
        OptionalLong machine = memoryInfo("MemTotal:");
        long total = machine.isPresent()
                ? machine.getAsLong()
                : ((OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getTotalMemorySize();
        for (MemoryGroup group : groups) {
            total = Math.min(total, group.limit());
        }
        return total;
    }

    /** The bytes that tasks could take now without swapping; the page cache counts as free. Empty without /proc. */
    public OptionalLong free() {
        OptionalLong machine = memoryInfo("MemAvailable:");
        if (machine.isEmpty()) {
            return machine;
        }
        long free = machine.getAsLong();
        for (MemoryGroup group : groups) {
            long limit = group.limit();
            if (limit < Long.MAX_VALUE / 2) {
                free = Math.min(free, Math.max(0, limit - group.used()));
            }
        }
        return OptionalLong.of(free);
    }

    /** How many processes the kernel has killed for memory, in the nearest cgroup that counts them. */
    OptionalLong killsInGroup() {
        for (MemoryGroup group : groups) {
            OptionalLong kills = group.memoryKills();
            if (kills.isPresent()) {
                return kills;
            }
        }
        return OptionalLong.empty();
    }

    private OptionalLong memoryInfo(String name) {
        OptionalLong kibibytes = KernelFiles.field(KernelFiles.lines(proc.resolve("meminfo")), name);
        return kibibytes.isPresent() ? OptionalLong.of(kibibytes.getAsLong() << 10) : kibibytes;
    }
}
