package dev.salvo.process;

import dev.salvo.process.os.ProcessEntry;
import dev.salvo.process.os.Spawner;
import dev.salvo.process.os.ThisProcess;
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

/** Keeps the running tasks' deadlines, and signals them all at once. */
final class Watchdog implements AutoCloseable {
    private static final long BUSY_TICK_NANOS = 20_000_000;
    private static final long STOP_SCAN_NANOS = 2_000_000_000L;
    private static final long POLL_NANOS = 10_000_000;

    /** What a task has, after SIGTSTP, to pass that on to process groups of its own. */
    private static final long SUSPEND_GRACE_NANOS = 150_000_000;

    private final Spawner spawner;
    private final Supervision rules;
    private final Consumer<String> notices;
    private final Set<RunningTask> running = ConcurrentHashMap.newKeySet();

    /** Ended tasks whose background children the timeout still applies to. */
    private final Set<RunningTask> leftOver = ConcurrentHashMap.newKeySet();

    private final Set<RunningTask> reportedStopped = ConcurrentHashMap.newKeySet();
    private final Thread thread = Threads.daemon("watchdog", this::watch);
    private final long origin = System.nanoTime();
    private final Object suspension = new Object();
    private volatile long suspendedNanos;
    private volatile long frozenAt = -1;
    private volatile boolean hasDeadlines;
    private volatile boolean closed;

    Watchdog(Spawner spawner, Supervision rules, Consumer<String> notices) {
        this.spawner = spawner;
        this.rules = rules;
        this.notices = notices;
        this.hasDeadlines = !rules.timing().timeout().isZero();
        thread.start();
    }

    /** Time spent suspended does not count against a timeout. */
    private long now() {
        long frozen = frozenAt;
        return frozen >= 0 ? frozen : System.nanoTime() - origin - suspendedNanos;
    }

    RunningTask add(AttemptStarted start, long pid, boolean ownGroup) {
        RunningTask task =
                new RunningTask(spawner, start, pid, ownGroup, rules.timing().timeout(), now());
        running.add(task);
        if (frozenAt >= 0) {
            task.signal(Signal.STOP);
            synchronized (suspension) {
                task.signal(Signal.CONT);
            }
        }
        return task;
    }

    /** Lets go of a task whose first process has exited. If salvo ended it, the rest must go first. */
    void remove(RunningTask task, boolean outputStillHeld) {
        if (task.wasEndedBySalvo()) {
            finishOff(List.of(task));
        } else if (outputStillHeld && !rules.timing().timeout().isZero()) {
            leftOver.add(task);
        }
        running.remove(task);
        reportedStopped.remove(task);
    }

    private void finishOff(Collection<RunningTask> tasks) {
        tasks.forEach(this::terminate);
        while (tasks.stream().anyMatch(RunningTask::hasProcessesLeft)) {
            LockSupport.parkNanos(POLL_NANOS);
            tasks.forEach(task -> task.enforce(now(), rules));
        }
    }

    void terminate(RunningTask task) {
        task.terminate(now() + rules.timing().killAfter().toNanos());
        hasDeadlines = true;
        LockSupport.unpark(thread);
    }

    void forEach(Consumer<RunningTask> action) {
        running.forEach(action);
    }

    /** Stops the tasks and salvo, and continues the tasks when salvo is continued. */
    void suspend() {
        synchronized (suspension) {
            long stoppedAt = now();
            frozenAt = stoppedAt;
            forEach(task -> task.signal(Signal.TSTP));
            LockSupport.parkNanos(SUSPEND_GRACE_NANOS);
            forEach(task -> task.signal(Signal.STOP));
            spawner.suspendSelf();
            suspendedNanos = System.nanoTime() - origin - stoppedAt;
            frozenAt = -1;
            forEach(task -> task.signal(Signal.CONT));
        }
    }

    private void watch() {
        long lastScan = 0;
        while (!closed) {
            LockSupport.parkNanos(hasDeadlines ? BUSY_TICK_NANOS : STOP_SCAN_NANOS);
            long now = now();
            forEach(task -> task.enforce(now, rules));
            leftOver.removeIf(task -> !task.hasProcessesLeft());
            leftOver.forEach(task -> task.enforce(now, rules));
            if (now - lastScan >= STOP_SCAN_NANOS && frozenAt < 0 && !running.isEmpty()) {
                lastScan = now;
                reportStoppedChildren();
            }
        }
    }

    /** A task's own stop is seen by its slot. That of a child under a wrapper such as timeout(1) is seen only here. */
    private void reportStoppedChildren() {
        if (!ThisProcess.hasTerminal()) {
            return;
        }
        Map<Long, ProcessEntry> processes = new HashMap<>();
        ProcessEntry.all().forEach(process -> processes.put(process.pid(), process));
        Set<Long> aboveStopped = new HashSet<>();
        for (ProcessEntry process : processes.values()) {
            ProcessEntry ancestor = process.isStopped() ? process : null;
            while (ancestor != null && aboveStopped.add(ancestor.pid())) {
                ancestor = processes.get(ancestor.parent());
            }
        }
        forEach(task -> {
            if (frozenAt < 0 && aboveStopped.contains(task.pid()) && reportedStopped.add(task)) {
                notices.accept("task " + task.start().task() + " is stopped, perhaps waiting for the terminal;"
                        + " -i (of salvo run or pll) runs tasks one at a time on it");
            }
        });
    }

    @Override
    public void close() {
        finishOff(leftOver);
        closed = true;
        LockSupport.unpark(thread);
    }
}
