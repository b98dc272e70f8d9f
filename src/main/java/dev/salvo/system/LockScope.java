package dev.salvo.system;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Names the processes that can see a file lock taken in a folder: those of all machines, or only those of this one. A
 * free lock proves that its holder is dead only to a process of the same scope.
 */
public final class LockScope {
    public static final String ALL_MACHINES = "all";

    /** Local disks, whose locks an NFS server shares with its clients, and file systems with a lock manager. */
    private static final Set<String> SHARING_TYPES =
            Set.of("ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "tmpfs", "overlay", "gpfs", "ceph");

    private record Mount(Path point, boolean sharesLocks) {}

    private final List<Mount> mounts = new ArrayList<>();
    private final String thisMachine;

    /** @param mountTable as in /proc/self/mounts */
    LockScope(String mountTable, String machine) {
        for (String line : mountTable.split("\n", -1)) {
            String[] fields = line.split(" ", -1);
            if (fields.length > 3) {
                String point = fields[1].replace("\\040", " ").replace("\\011", "\t");
                mounts.add(new Mount(FileNames.path(point), sharesLocks(fields[2], List.of(fields[3].split(",", -1)))));
            }
        }
        thisMachine = HexFormat.of().toHexDigits(machine.hashCode());
    }

    /** The machine's name lasts over a restart, so that it can clear what a power cut left. */
    public static LockScope ofThisMachine() {
        String machine = read("/proc/sys/kernel/hostname") + read("/etc/machine-id");
        return new LockScope(
                read("/proc/self/mounts"),
                machine.isEmpty() ? Long.toString(ThreadLocalRandom.current().nextLong()) : machine);
    }

    private static String read(String file) {
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            return Bytes.decode(in.readNBytes(Integer.MAX_VALUE));
        } catch (IOException e) {
            return "";
        }
    }

    private static boolean sharesLocks(String type, List<String> options) {
        return switch (type) {
            case "nfs", "nfs4" ->
                Collections.disjoint(options, List.of("nolock", "local_lock=all", "local_lock=posix"));
            case "lustre" -> options.contains("flock");
            default -> SHARING_TYPES.contains(type);
        };
    }

    /** The scope of a lock at this path, which must be real, without links. */
    public String of(Path folder) {
        Mount innermost = new Mount(Path.of("/"), false);
        for (Mount mount : mounts) {
            // Of two mounts at one point, the later covers the earlier.
            if (folder.startsWith(mount.point()) && mount.point().startsWith(innermost.point())) {
                innermost = mount;
            }
        }
        return innermost.sharesLocks() ? ALL_MACHINES : thisMachine;
    }
}
