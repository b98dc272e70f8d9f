package dev.salvo.output.records;

import static java.util.Objects.requireNonNull;

import dev.salvo.plan.records.ResultPlace;
import dev.salvo.system.Console;
import dev.salvo.system.Excerpt;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes each task's output to its {@link ResultPlace}. The file with the task's number comes last, so that the results
 * of an interrupted task do not count as finished. If two tasks have one place, the later replaces the earlier, with a
 * warning.
 */
final class ResultFiles {
    private final Consumer<String> notices;
    private final Map<Path, Attempt> running = new HashMap<>();

    /** When the first task ended, by the file system's clock. Results from then on are this invocation's. */
    private @Nullable FileTime firstEnd;

    private boolean hasToldOfSharing;

    ResultFiles(Consumer<String> notices) {
        this.notices = notices;
    }

    synchronized Attempt open(ResultPlace place, long task) {
        try {
            Attempt earlier = running.get(place.seq());
            long other = earlier == null ? finishedHere(place) : earlier.task;
            if (other != 0 && other != task && !hasToldOfSharing) {
                hasToldOfSharing = true;
                notices.accept("warning: the results of task " + task + " replace those of task " + other + " in "
                        + Excerpt.quoted(place.name()) + ", and more may follow. With {#} in --results, each task has"
                        + " its own.");
            }
            Path folder = requireNonNull(place.stdout().getParent());
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.deleteIfExists(place.seq());
            if (earlier != null) {
                // The earlier task goes on writing to its unlinked files, so the two outputs are not mixed.
                for (Path file : new Path[] {place.stdout(), place.stderr()}) {
                    if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                        Files.delete(file);
                    }
                }
            }
            Attempt attempt = new Attempt(place, task);
            running.put(place.seq(), attempt);
            return attempt;
        } catch (IOException e) {
            throw failure(place, e);
        }
    }

    /** The task of this invocation whose results are in the place, or 0. */
    private long finishedHere(ResultPlace place) throws IOException {
        long writer = place.writer().orElse(0);
        boolean isRecent = writer != 0
                && firstEnd != null
                && Files.getLastModifiedTime(place.seq()).compareTo(firstEnd) >= 0;
        return isRecent ? writer : 0;
    }

    private synchronized void release(Attempt attempt, boolean isFinished) throws IOException {
        Path seq = attempt.place.seq();
        if (running.remove(seq, attempt) && isFinished) {
            Files.writeString(seq, Long.toString(attempt.task));
            if (firstEnd == null) {
                firstEnd = Files.getLastModifiedTime(seq);
            }
        }
    }

    private static SalvoException failure(ResultPlace place, IOException cause) {
        return SalvoException.systemError("cannot write results to " + Excerpt.quoted(place.name()), cause);
    }

    /** The open files of one attempt. */
    final class Attempt {
        private final ResultPlace place;
        private final long task;
        private final OutputStream stdout;
        private final OutputStream stderr;

        private Attempt(ResultPlace place, long task) throws IOException {
            this.place = place;
            this.task = task;
            stdout = Files.newOutputStream(place.stdout());
            try {
                stderr = Files.newOutputStream(place.stderr());
            } catch (IOException e) {
                stdout.close();
                throw e;
            }
        }

        void write(int stream, byte[] bytes, int length) {
            try {
                (stream == Console.STDOUT ? stdout : stderr).write(bytes, 0, length);
            } catch (IOException e) {
                throw failure(place, e);
            }
        }

        void close(boolean isFinished) {
            try {
                try (stderr) {
                    stdout.close();
                }
                release(this, isFinished);
            } catch (IOException e) {
                throw failure(place, e);
            }
        }
    }
}
