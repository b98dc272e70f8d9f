package dev.salvo.staging;

import dev.salvo.staging.TaskFiles.Name;
import dev.salvo.system.UsageException;
import dev.salvo.template.Bindings;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Looks at each row's files, in row order, to tell whether its task is to run, be skipped or be refused. */
public final class OutputLookup {
    /**
     * What is known of a row once its output paths are reserved for it.
     *
     * @param isUpToDate looks at the files when it is called. Any thread may call it, but only one at a time
     * @param refusal why the row must not run, if it must not
     */
    public record Claim(
            BooleanSupplier isUpToDate, @Nullable String refusal) {}

    private final FileRenderer renderer;
    private final boolean remake;
    private final @Nullable AbandonedFolders abandoned;
    private final PathOwners claimed = new PathOwners();

    /** The outputs of the tasks that are to run. They may not be written yet when a later row names one as its input. */
    private final PathOwners pending = new PathOwners();

    private boolean hasWarned;

    /** A dry run gives no {@code abandoned}, and so clears no folder. */
    public OutputLookup(FileRenderer renderer, boolean remake, @Nullable AbandonedFolders abandoned) {
        this.renderer = renderer;
        this.remake = remake;
        this.abandoned = abandoned;
    }

    /** To be called once for every row, also for one that is done, so that no other row can have its outputs. */
    public Claim claim(Bindings bindings, Consumer<String> warnings) {
        TaskFiles files;
        List<Path> targets = new ArrayList<>();
        try {
            files = renderer.render(bindings);
            for (Name target : files.targets()) {
                targets.add(claimPath(target, bindings.task()));
            }
        } catch (UsageException e) {
            return new Claim(() -> false, e.getMessage());
        }
        return new Claim(() -> judge(files, targets, bindings.task(), warnings), null);
    }

    private boolean judge(TaskFiles files, List<Path> targets, long task, Consumer<String> warnings) {
        if (!remake && isUpToDate(files, targets, warnings)) {
            return true;
        }
        if (!files.inputs().isEmpty()) {
            targets.forEach(target -> pending.add(target, task));
        }
        return false;
    }

    private Path claimPath(Name target, long task) {
        Path path = withRealFolder(target.path());
        if (isDevice(target)) {
            throw new UsageException("the output " + target.printable() + " is a device or a pipe, not a file");
        }
        Long owner = claimed.overlapping(path);
        if (owner != null) {
            String relation = claimed.has(path) ? " is also " : " lies in, or holds, ";
            throw new UsageException("the output " + target.printable() + relation
                    + (owner == task ? "another output of this task" : "an output of task " + owner)
                    + ". Give each its own path");
        }
        claimed.add(path, task);
        if (abandoned != null) {
            abandoned.clearOnce(target.folder());
        }
        return path;
    }

    private static boolean isDevice(Name target) {
        Path path = target.path();
        // A name such as /dev/stdout is a link that may lead to a regular file.
        return target.folder().equals(Path.of("/dev"))
                || path.startsWith("/dev/fd")
                || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
    }

    /** Resolves links in the part of the folder that exists, so that two spellings of one path are equal. */
    private static Path withRealFolder(Path path) {
        Path folder = path.getParent();
        if (folder == null) {
            return path;
        }
        try {
            return folder.toRealPath().resolve(path.getFileName()).normalize();
        } catch (IOException notMadeYet) {
            return withRealFolder(folder).resolve(path.getFileName()).normalize();
        }
    }

    private boolean isUpToDate(TaskFiles files, List<Path> targets, Consumer<String> warnings) {
        try {
            List<FileTime> times = new ArrayList<>();
            for (Path target : targets) {
                times.add(Files.getLastModifiedTime(target));
            }
            FileTime oldest = Collections.min(times);
            for (Name input : files.inputs()) {
                if (pending.overlapping(withRealFolder(input.path())) != null) {
                    return false;
                } else if (Files.notExists(input.path())) {
                    warnOfMissing(input, warnings);
                } else if (hasChangedSince(oldest, input.path().toRealPath(), targets)) {
                    return false;
                }
            }
            return true;
        } catch (IOException missingOrUnreadable) {
            return false;
        }
    }

    /** The row is skipped all the same, since a task without its input could only replace a good output by a bad one. */
    private void warnOfMissing(Name input, Consumer<String> warnings) {
        if (!hasWarned) {
            hasWarned = true;
            warnings.accept("warning: the input " + input.printable()
                    + " does not exist, so it does not count for whether an output is up to date.");
        }
    }

    /** For a folder, anything in it counts, except for what making the outputs changes. */
    private static boolean hasChangedSince(FileTime time, Path input, List<Path> targets) throws IOException {
        var search = new SimpleFileVisitor<Path>() {
            boolean found;

            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                if (targets.contains(folder) || HiddenFolder.isOne(folder)) {
                    return FileVisitResult.SKIP_SUBTREE;
                }
                return visitFile(folder, attributes);
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                found = attributes.lastModifiedTime().compareTo(time) > 0
                        && !HiddenFolder.isOne(file)
                        && targets.stream().noneMatch(target -> target.startsWith(file));
                return found ? FileVisitResult.TERMINATE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException cause) throws IOException {
                return cause instanceof NoSuchFileException
                        ? FileVisitResult.CONTINUE
                        : super.visitFileFailed(file, cause);
            }
        };
        Files.walkFileTree(input, search);
        return search.found;
    }
}
