package dev.salvo.parameter.glob;

import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Follows a {@link Glob} through the file system, a segment at a time. */
final class GlobSearch {
    private final Glob glob;
    private final Path directory;
    private final Consumer<String> warnings;
    private final Set<String> unlistable = new HashSet<>();

    GlobSearch(Glob glob, Path directory, Consumer<String> warnings) {
        this.glob = glob;
        this.directory = directory;
        this.warnings = warnings;
    }

    List<String> run() {
        List<String> segments = new ArrayList<>(Arrays.asList(glob.pattern().split("/", -1)));
        segments.removeIf(String::isEmpty);
        if (!segments.isEmpty() && isRecursive(segments.get(segments.size() - 1))) {
            segments.add("*");
        }
        List<NamePattern> patterns = segments.stream()
                .map(segment -> new NamePattern(segment, glob.dotFiles()))
                .toList();
        // Each path is empty or ends in a slash while segments remain.
        Set<String> paths = Set.of(glob.pattern().startsWith("/") ? "/" : "");
        for (int i = 0; i < segments.size(); i++) {
            boolean wantsDirectory = i < segments.size() - 1 || glob.pattern().endsWith("/");
            paths = isRecursive(segments.get(i)) ? descend(paths) : extend(paths, patterns.get(i), wantsDirectory);
        }
        return paths.stream()
                .filter(path -> !path.isEmpty() && isOfKind(file(path)))
                .map(Bytes::encode)
                .sorted(Arrays::compareUnsigned)
                .map(Bytes::decode)
                .toList();
    }

    private boolean isRecursive(String segment) {
        return glob.recursive() && segment.equals("**");
    }

    private Set<String> extend(Set<String> parents, NamePattern pattern, boolean wantsDirectory) {
        Set<String> paths = new HashSet<>();
        for (String parent : parents) {
            for (String name : pattern.onlyName().map(List::of).orElseGet(() -> list(parent, pattern))) {
                if (!wantsDirectory) {
                    paths.add(parent + name);
                } else if (Files.isDirectory(file(parent + name))) {
                    paths.add(parent + name + "/");
                }
            }
        }
        return paths;
    }

    /** These directories and all below them. */
    private Set<String> descend(Set<String> tops) {
        NamePattern anyName = new NamePattern("*", glob.dotFiles());
        Set<String> found = new HashSet<>(tops);
        Deque<String> unvisited = new ArrayDeque<>(tops);
        while (!unvisited.isEmpty()) {
            String parent = unvisited.pop();
            for (String name : list(parent, anyName)) {
                String path = parent + name + "/";
                if (Files.isDirectory(file(parent + name), LinkOption.NOFOLLOW_LINKS) && found.add(path)) {
                    unvisited.push(path);
                }
            }
        }
        return found;
    }

    private List<String> list(String parent, NamePattern pattern) {
        List<String> names = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(file(parent))) {
            for (Path entry : entries) {
                String name = FileNames.lastSegment(entry);
                if (pattern.matches(name)) {
                    names.add(name);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            if (unlistable.add(parent)) {
                warnings.accept("cannot look for matches in " + Bytes.printable(parent.isEmpty() ? "./" : parent) + ": "
                        + SalvoException.reason(e));
            }
        }
        return names;
    }

    private boolean isOfKind(Path file) {
        return switch (glob.kind()) {
            case FILES -> Files.isRegularFile(file);
            case DIRECTORIES -> Files.isDirectory(file);
            case FILES_AND_DIRECTORIES -> Files.isRegularFile(file) || Files.isDirectory(file);
            case ANY -> Files.exists(file, LinkOption.NOFOLLOW_LINKS);
        };
    }

    private Path file(String path) {
        return FileNames.resolve(directory, path);
    }
}
