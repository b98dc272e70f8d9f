package dev.salvo.process;

import dev.salvo.process.os.ProcessEntry;
import dev.salvo.process.os.Spawner;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Signal;
import dev.salvo.task.TaskListener;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Ends the tasks that outlived a killed salvo, so that none runs beside its own rerun. They are found in two ways: by
 * the variables that every task is given, and, as a task may clear those, by a file that notes each slot's process.
 */
public final class OrphanedTasks {
    private static final int NOTE_BYTES = 3 * Long.BYTES;

    /** A process id is taken for a noted task's only if the process is about as old. */
    private static final long START_TOLERANCE_MILLIS = 3000;

    private static final long POLL_NANOS = 20_000_000;
    private static final Duration KILL_PATIENCE = Duration.ofSeconds(10);

    private OrphanedTasks() {}

    /** Notes each slot's latest process. The file need only outlive salvo, not the machine, so it is never synced. */
    public static final class Notes implements TaskListener, AutoCloseable {
        private final Optional<Path> path;
        private @Nullable FileChannel file;

        public Notes(Optional<Path> path) {
            this.path = path;
        }

        @Override
        public void spawned(AttemptStarted start, long pid) {
            ByteBuffer note = ByteBuffer.allocate(NOTE_BYTES);
            note.putLong(pid).putLong(start.task()).putLong(System.currentTimeMillis());
            try {
                if (path.isPresent()) {
                    opened(path.get()).write(note.flip(), (start.slot() - 1L) * NOTE_BYTES);
                }
            } catch (IOException e) {
                // The task's variables still give it away, and a full disk is the ledger's to report.
            }
        }

        /** Only now, since the notes of the invocation before are read first. */
        private synchronized FileChannel opened(Path notes) throws IOException {
            if (file == null) {
                file = PrivateFiles.open(
                        notes,
                        StandardOpenOption.CREATE,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.TRUNCATE_EXISTING);
            }
            return file;
        }

        @Override
        public synchronized void close() {
            if (file != null) {
                PrivateFiles.closeQuietly(file);
                path.ifPresent(PrivateFiles::deleteQuietly);
            }
        }
    }

    /**
     * Ends what is left of dead runs' tasks, and returns the number of those tasks. What a task that {@code succeeded}
     * left in the background is spared.
     */
    public static int end(Map<String, Path> notesByRun, LongPredicate succeeded, Spawner spawner, Duration grace) {
        Search search = new Search(notesByRun, succeeded);
        int tasks = new HashSet<>(search.taskByProcess().values()).size();
        if (tasks > 0
                && !signalUntilGone(search, Signal.TERM, grace, spawner)
                && !signalUntilGone(search, Signal.KILL, KILL_PATIENCE, spawner)) {
            throw SalvoException.trouble("tasks from before are still running as the processes "
                    + search.taskByProcess().keySet()
                    + " and cannot be ended. End them, or wait for them, and try again.");
        }
        return tasks;
    }

    /**
     * A process group counts only if a task leads it: a task on the terminal shares its group with salvo's caller, who
     * must not be touched.
     */
    private static final class Search {
        private final Set<String> runIds;
        private final LongPredicate succeeded;
        private final Map<Long, Long> taskByLeader = new HashMap<>();

        Search(Map<String, Path> notesByRun, LongPredicate succeeded) {
            this.runIds = notesByRun.keySet();
            this.succeeded = succeeded;
            notesByRun.values().forEach(notes -> taskByLeader.putAll(noted(notes)));
        }

        Map<Long, Long> taskByProcess() {
            List<ProcessEntry> processes = ProcessEntry.all();
            for (ProcessEntry process : processes) {
                taskOf(process, runIds).ifPresent(task -> taskByLeader.put(process.pid(), task));
            }
            long ownGroup = ProcessEntry.self().map(ProcessEntry::group).orElse(-1L);
            Map<Long, Long> found = new TreeMap<>();
            for (ProcessEntry process : processes) {
                Long task = taskByLeader.get(process.pid());
                if (task == null && process.group() != ownGroup) {
                    task = taskByLeader.get(process.group());
                }
                boolean isSelf = process.pid() == ProcessHandle.current().pid();
                if (task != null && !succeeded.test(task) && process.isAlive() && !isSelf) {
                    found.put(process.pid(), task);
                }
            }
            return found;
        }
    }

    private static Map<Long, Long> noted(Path file) {
        Map<Long, Long> taskByProcess = new HashMap<>();
        try {
            ByteBuffer notes = ByteBuffer.wrap(Files.readAllBytes(file));
            while (notes.remaining() >= NOTE_BYTES) {
                long pid = notes.getLong();
                long task = notes.getLong();
                long startMillis = notes.getLong();
                ProcessHandle.of(pid)
                        .flatMap(process -> process.info().startInstant())
                        .filter(start -> Math.abs(start.toEpochMilli() - startMillis) < START_TOLERANCE_MILLIS)
                        .ifPresent(start -> taskByProcess.put(pid, task));
            }
        } catch (IOException e) {
            // No notes: the run was killed before its first task.
        }
        return taskByProcess;
    }

    private static OptionalLong taskOf(ProcessEntry process, Set<String> runIds) {
        List<String> environment = ProcessEntry.strings(Long.toString(process.pid()), "environ");
        String prefix = Supervisor.RUN_VARIABLE + "=";
        boolean isOurs = environment.stream()
                .anyMatch(entry -> entry.startsWith(prefix) && runIds.contains(entry.substring(prefix.length())));
        if (!isOurs) {
            return OptionalLong.empty();
        }
        return environment.stream()
                .filter(entry -> entry.matches(Supervisor.TASK_VARIABLE + "=\\d{1,18}"))
                .mapToLong(entry -> Long.parseLong(entry.substring(entry.indexOf('=') + 1)))
                .findFirst();
    }

    private static boolean signalUntilGone(Search search, Signal signal, Duration patience, Spawner spawner) {
        long deadline = System.nanoTime() + patience.toNanos();
        Set<Long> left = search.taskByProcess().keySet();
        // Only once for SIGTERM: what a task starts in order to clean up deserves its time.
        for (boolean first = true; !left.isEmpty() && (first || System.nanoTime() < deadline); first = false) {
            if (first || signal == Signal.KILL) {
                for (long pid : left) {
                    spawner.signal(pid, signal);
                    spawner.signal(pid, Signal.CONT);
                }
            }
            LockSupport.parkNanos(POLL_NANOS);
            left = search.taskByProcess().keySet();
        }
        return left.isEmpty();
    }
}
