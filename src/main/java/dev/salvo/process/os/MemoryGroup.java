package dev.salvo.process.os;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** A cgroup of the memory controller, by which a container, systemd or Slurm limits the memory of its processes. */
record MemoryGroup(Path folder, boolean isVersion2) {

    /** This process's group and then its parents, as far as they are mounted; none on a system without cgroups. */
    static List<MemoryGroup> ofThisProcess(Path root) {
        String version2 = null;
        for (String line : KernelFiles.lines(root.resolve("proc/self/cgroup"))) {
            String[] fields = line.split(":", 3); // The hierarchy's id, its controllers, and the group.
            if (fields.length == 3 && namesMemory(fields[1])) {
                return withParents(root, fields[2], false);
            } else if (fields.length == 3 && fields[1].isEmpty()) {
                version2 = fields[2];
            }
        }
        return version2 == null ? List.of() : withParents(root, version2, true);
    }

    private static boolean namesMemory(String commaSeparated) {
        return List.of(commaSeparated.split(",", -1)).contains("memory");
    }

    private static List<MemoryGroup> withParents(Path root, String group, boolean isVersion2) {
        for (String line : KernelFiles.lines(root.resolve("proc/self/mountinfo"))) {
            // Field 3 is the group that is mounted, and 4 where. The last three are the type, source and options.
            String[] fields = line.split(" ", -1);
            int type = fields.length - 3;
            if (type > 4
                    && fields[type].equals(isVersion2 ? "cgroup2" : "cgroup")
                    && (isVersion2 || namesMemory(fields[type + 2]))
                    && (group + "/").startsWith(fields[3].equals("/") ? "/" : fields[3] + "/")) {
                try {
                    Path mount = Path.of(root.toString(), fields[4]);
                    Path own = Path.of(mount.toString(), group.substring(fields[3].length()));
                    return upTo(mount, own.normalize(), isVersion2);
                } catch (InvalidPathException notInThisLocale) {
                    return List.of();
                }
            }
        }
        return List.of();
    }

    private static List<MemoryGroup> upTo(Path mount, Path own, boolean isVersion2) {
        List<MemoryGroup> groups = new ArrayList<>();
        for (Path folder = own; folder != null && folder.startsWith(mount); folder = folder.getParent()) {
            groups.add(new MemoryGroup(folder, isVersion2));
        }
        return groups;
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
