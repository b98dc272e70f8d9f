package dev.salvo.staging;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which task makes which path. Paths are absolute and normalised. */
final class PathOwners {
    private final Map<Path, Long> byPath = new HashMap<>();

    /** For each folder above a path, the first task that makes something in it. */
    private final Map<Path, Long> byFolder = new HashMap<>();

    void add(Path path, long task) {
        byPath.put(path, task);
        Path folder = path.getParent();
        while (folder != null && byFolder.putIfAbsent(folder, task) == null) {
            folder = folder.getParent();
        }
    }

    boolean has(Path path) {
        return byPath.containsKey(path);
    }

    /** A task that makes this path, a folder above it or something in it; null if there is none. */
    @Nullable
    Long overlapping(Path path) {
        Long task = byFolder.get(path);
        for (Path above = path; task == null && above != null; above = above.getParent()) {
            task = byPath.get(above);
        }
        return task;
    }
}
