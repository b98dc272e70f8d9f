package dev.salvo.process;

import dev.salvo.process.os.ProcessEntry;
import dev.salvo.process.os.Spawner;
import dev.salvo.system.SalvoException;
import dev.salvo.task.Signal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;

/**
 * Ends the tasks that outlived a killed salvo, so that none runs beside its own rerun. They are found by the
 * environment variables that every task is given and, since a task may clear those, by the {@link SlotPidFile}.
 */
public final class OrphanedTasks {
    private static final long POLL_NANOS = 20_000_000;
    private static final Duration KILL_TIMEOUT = Duration.ofSeconds(10);

    private OrphanedTasks() {}

    /**
     * Ends the processes of dead runs' tasks, and returns the number of those tasks. Background processes of a task
     * that {@code succeeded} are left running.
     */
    public static int end(Map<String, Path> pidFilesByRun, LongPredicate succeeded, Spawner spawner, Duration grace) {
        Search search = new Search(pidFilesByRun, succeeded);
        int tasks = new HashSet<>(search.taskByProcess().values()).size();
        if (tasks > 0
                && !signalUntilGone(search, Signal.TERM, grace, spawner)
                && !signalUntilGone(search, Signal.KILL, KILL_TIMEOUT, spawner)) {
            throw SalvoException.systemError("tasks from before are still running as the processes "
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

        Search(Map<String, Path> pidFilesByRun, LongPredicate succeeded) {
            this.runIds = pidFilesByRun.keySet();
            this.succeeded = succeeded;
            pidFilesByRun.values().forEach(file -> taskByLeader.putAll(SlotPidFile.read(file)));
        }

        Map<Long, Long> taskByProcess() {
            List<ProcessEntry> processes = ProcessEntry.all();
            if (processes.isEmpty() && !taskByLeader.isEmpty()) {
                throw SalvoException.systemError("tasks from before may still be running as the processes "
                        + taskByLeader.keySet()
                        + ", and neither /proc nor ps lists processes here. End them, and try again.");
            }
            LongFunction<List<String>> environments = ProcessEntry.environments();
            Set<Long> idsInUse = new HashSet<>();
            for (ProcessEntry process : processes) {
                taskOf(environments.apply(process.pid()), runIds)
                        .ifPresent(task -> taskByLeader.put(process.pid(), task));
                idsInUse.add(process.pid());
                idsInUse.add(process.group());
            }
            // An id that has come free may next be a stranger's.
            taskByLeader.keySet().retainAll(idsInUse);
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

    private static OptionalLong taskOf(List<String> environment, Set<String> runIds) {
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

    private static boolean signalUntilGone(Search search, Signal signal, Duration timeout, Spawner spawner) {
        long deadline = System.nanoTime() + timeout.toNanos();
        Set<Long> left = search.taskByProcess().keySet();
        // SIGTERM is sent only once, so that processes which a task starts to clean up can finish.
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
