package dev.salvo.process;

import dev.salvo.process.queue.TaskQueue;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Has an attempt wait when the system has no room for its process, as long as a task runs whose end will make room. */
final class RoomWait {
    private static final Duration INTERVAL = Duration.ofMillis(50);

    /** How many intervals to wait for other programs to make room, when no task runs. */
    private static final int PATIENCE = 100;

    private final TaskQueue queue;
    private final Consumer<String> notices;
    private final Consumer<RuntimeException> abortRun;
    private final AtomicInteger processes = new AtomicInteger();
    private final AtomicBoolean hasWarned = new AtomicBoolean();

    /** Runs a process to its end, and calls {@code onSpawn} once it exists. */
    interface Execution {
        ProcessRunner.Result run(Runnable onSpawn) throws IOException;
    }

    RoomWait(TaskQueue queue, Consumer<String> notices, Consumer<RuntimeException> abortRun) {
        this.queue = queue;
        this.notices = notices;
        this.abortRun = abortRun;
    }

    /** Whether a spawn failed with EAGAIN. ProcessBuilder tells that only in words. */
    static boolean isNoRoom(Throwable failure) {
        if (failure instanceof FileSystemException) {
            // This is about the task's directory, whose name is in the message and may hold any words.
            return false;
        }
        Throwable cause = failure.getCause();
        return cause == null
                ? String.valueOf(failure.getMessage()).matches("(?s).*(Resource temporarily unavailable|Try again).*")
                : isNoRoom(cause);
    }

    /** The attempt counts as interrupted if the run halts while it waits, so that a resume runs it. */
    ProcessRunner.Result run(Execution execution) throws IOException {
        int idleWaits = 0;
        for (boolean isFirstTry = true; isFirstTry || !queue.isHalted(); isFirstTry = false) {
            AtomicBoolean spawned = new AtomicBoolean();
            try {
                return execution.run(() -> {
                    spawned.set(true);
                    processes.incrementAndGet();
                });
            } catch (IOException e) {
                if (spawned.get() || !isNoRoom(e)) {
                    throw e;
                }
            } finally {
                if (spawned.get()) {
                    processes.decrementAndGet();
                }
            }
            if (isFirstTry) {
                queue.processRefused();
                warnIfLimited();
            }
            idleWaits = processes.get() > 0 ? 0 : idleWaits + 1;
            if (idleWaits > PATIENCE) {
                giveUp();
            }
            LockSupport.parkNanos(INTERVAL.toNanos());
        }
        return ProcessRunner.Result.INTERRUPTED;
    }

    /** Not called under the queue's lock, since writing a notice may block. */
    void warnIfLimited() {
        if (queue.hasReachedProcessLimit() && !hasWarned.getAndSet(true)) {
            notices.accept("warning: running fewer tasks at once: the limit on processes is reached"
                    + " (raise it with ulimit -u, or pids.max in a container)");
        }
    }

    void giveUp() {
        abortRun.accept(SalvoException.systemError("cannot start any task: the limit on processes is reached."
                + " End other programs, or raise it with ulimit -u (pids.max in a container)"));
    }
}
