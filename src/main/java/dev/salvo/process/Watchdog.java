package dev.salvo.process;

import dev.salvo.process.os.ProcessEntry;
import dev.salvo.process.os.Spawner;
import dev.salvo.process.os.ThisProcess;
import dev.salvo.process.queue.TaskClock;
import dev.salvo.system.Threads;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Signal;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Tracks the running tasks: enforces their timeouts, suspends them on Ctrl+Z, and reports those that are stopped. */
final class Watchdog implements AutoCloseable {
    private static final long BUSY_TICK_NANOS = 20_000_000;
    private static final long STOP_SCAN_NANOS = 2_000_000_000L;
    private static final long POLL_NANOS = 10_000_000;

    /** Far above a busy tick. A longer gap means that salvo was stopped from outside, as in a suspended Slurm job. */
    private static final long LONGEST_GAP_NANOS = 500_000_000;

    /** The time that a task gets to pass SIGTSTP on to process groups of its own. */
    private static final long SUSPEND_GRACE_NANOS = 150_000_000;

    private final Spawner spawner;
    private final Supervision.Timing timing;
    private final TaskClock clock;
    private final Consumer<String> notices;
    private final Set<RunningTask> running = ConcurrentHashMap.newKeySet();

    /** Ended tasks whose background children the timeout still applies to. */
    private final Set<RunningTask> withBackgroundChildren = ConcurrentHashMap.newKeySet();

    private final Set<RunningTask> reportedStopped = ConcurrentHashMap.newKeySet();
    private final Thread thread = Threads.daemon("watchdog", this::watch);
    private final Object suspension = new Object();
    private long lastReading;
    private long elapsedNanos;
    private volatile boolean suspended;
    private volatile boolean hasDeadlines;
    private volatile boolean closed;

    Watchdog(Spawner spawner, Supervision.Timing timing, TaskClock clock, Consumer<String> notices) {
        this.spawner = spawner;
        this.timing = timing;
        this.clock = clock;
        this.notices = notices;
        this.lastReading = clock.nanoTime();
        this.hasDeadlines = !timing.timeout().isZero();
        thread.start();
    }

    /** Time spent suspended does not count against a timeout. */
    private synchronized long now() {
        long reading = clock.nanoTime();
        if (!suspended) {
            elapsedNanos += Math.min(reading - lastReading, hasDeadlines ? LONGEST_GAP_NANOS : STOP_SCAN_NANOS);
        }
        lastReading = reading;
        return elapsedNanos;
    }

    private synchronized void setSuspended(boolean suspended) {
        now();
        this.suspended = suspended;
    }

    RunningTask add(AttemptStarted start, long pid, boolean ownGroup) {
        RunningTask task = new RunningTask(spawner, start, pid, ownGroup, timing.timeout(), now());
        running.add(task);
        if (suspended) {
            task.signal(Signal.STOP);
            synchronized (suspension) {
                task.signal(Signal.CONT);
            }
        }
        return task;
    }

    /** Removes a task whose first process has exited. If salvo ended the task, waits for its other processes too. */
    void remove(RunningTask task, boolean outputStillHeld) {
        if (task.wasEndedBySalvo()) {
            terminateAndWait(List.of(task));
        } else if (outputStillHeld && !timing.timeout().isZero()) {
            withBackgroundChildren.add(task);
        }
        running.remove(task);
        reportedStopped.remove(task);
    }

    private void terminateAndWait(Collection<RunningTask> tasks) {
        tasks.forEach(this::terminate);
        while (tasks.stream().anyMatch(RunningTask::hasProcessesLeft)) {
            LockSupport.parkNanos(POLL_NANOS);
            tasks.forEach(task -> task.enforceDeadlines(now(), timing));
        }
    }

    void terminate(RunningTask task) {
        task.terminate(now() + timing.killAfter().toNanos());
        hasDeadlines = true;
        LockSupport.unpark(thread);
    }

    void forEach(Consumer<RunningTask> action) {
        running.forEach(action);
    }

    /** Stops the tasks and salvo, and continues the tasks when salvo is continued. */
    void suspend() {
        synchronized (suspension) {
            setSuspended(true);
            forEach(task -> task.signal(Signal.TSTP));
            LockSupport.parkNanos(SUSPEND_GRACE_NANOS);
            forEach(task -> task.signal(Signal.STOP));
            spawner.suspendSelf();
            setSuspended(false);
            forEach(task -> task.signal(Signal.CONT));
        }
    }

    private void watch() {
        long lastScan = 0;
        while (!closed) {
            LockSupport.parkNanos(hasDeadlines ? BUSY_TICK_NANOS : STOP_SCAN_NANOS);
            long now = now();
            forEach(task -> task.enforceDeadlines(now, timing));
            withBackgroundChildren.removeIf(task -> !task.hasProcessesLeft());
            withBackgroundChildren.forEach(task -> task.enforceDeadlines(now, timing));
            if (now - lastScan >= STOP_SCAN_NANOS && !suspended && !running.isEmpty()) {
                lastScan = now;
                reportStoppedChildren();
            }
        }
    }

    /** A worker sees its own child stop, but not a process under a wrapper such as timeout(1). This finds those. */
    private void reportStoppedChildren() {
        if (!ThisProcess.hasTerminal()) {
            return;
        }
        Map<Long, ProcessEntry> processes = new HashMap<>();
        ProcessEntry.all().forEach(process -> processes.put(process.pid(), process));
        Set<Long> stoppedOrAncestor = new HashSet<>();
        for (ProcessEntry process : processes.values()) {
            ProcessEntry ancestor = process.isStopped() ? process : null;
            while (ancestor != null && stoppedOrAncestor.add(ancestor.pid())) {
                ancestor = processes.get(ancestor.parent());
            }
        }
        forEach(task -> {
            if (!suspended && stoppedOrAncestor.contains(task.pid()) && reportedStopped.add(task)) {
                notices.accept("task " + task.start().task() + " is stopped, perhaps waiting for the terminal;"
                        + " -i (of salvo run or pll) runs tasks one at a time on it");
            }
        });
    }

    @Override
    public void close() {
        terminateAndWait(withBackgroundChildren);
        closed = true;
        LockSupport.unpark(thread);
    }
}
