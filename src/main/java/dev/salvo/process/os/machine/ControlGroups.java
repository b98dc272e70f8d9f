package dev.salvo.process.os.machine;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The cgroups of one controller, by which a container, systemd or Slurm limits salvo and its tasks.
 *
 * @param folders salvo's own group and then its parents, as far as they are mounted; none on a system without cgroups
 */
record ControlGroups(List<Path> folders, boolean isVersion2) {
    private static final ControlGroups NONE = new ControlGroups(List.of(), false);

    /** @param root the folder that holds {@code proc} and {@code sys} */
    static ControlGroups of(String controller, Path root) {
        String version2 = null;
        for (String line : KernelFiles.lines(root.resolve("proc/self/cgroup"))) {
            String[] fields = line.split(":", 3); // The hierarchy's id, its controllers, and the group.
            if (fields.length == 3 && isListed(controller, fields[1])) {
                return mounted(controller, root, fields[2], false);
            } else if (fields.length == 3 && fields[1].isEmpty()) {
                version2 = fields[2];
            }
        }
        return version2 == null ? NONE : mounted(controller, root, version2, true);
    }

    private static boolean isListed(String controller, String commaSeparated) {
        return List.of(commaSeparated.split(",", -1)).contains(controller);
    }

    private static ControlGroups mounted(String controller, Path root, String group, boolean isVersion2) {
        for (String line : KernelFiles.lines(root.resolve("proc/self/mountinfo"))) {
            // Field 3 is the group that is mounted, and 4 where. The last three are the type, source and options.
            String[] fields = line.split(" ", -1);
            int type = fields.length - 3;
            if (type > 4
                    && fields[type].equals(isVersion2 ? "cgroup2" : "cgroup")
                    && (isVersion2 || isListed(controller, fields[type + 2]))
                    && (group + "/").startsWith(fields[3].equals("/") ? "/" : fields[3] + "/")) {
                try {
                    Path mount = Path.of(root.toString(), fields[4]);
                    Path own = Path.of(mount.toString(), group.substring(fields[3].length()));
                    return new ControlGroups(upTo(mount, own.normalize()), isVersion2);
                } catch (InvalidPathException notInThisLocale) {
                    return NONE;
                }
            }
        }
        return NONE;
    }

    private static List<Path> upTo(Path mount, Path own) {
        List<Path> folders = new ArrayList<>();
        for (Path folder = own; folder != null && folder.startsWith(mount); folder = folder.getParent()) {
            folders.add(folder);
        }
        return folders;
    }
}
