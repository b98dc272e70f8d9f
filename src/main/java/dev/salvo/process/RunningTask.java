package dev.salvo.process;

import dev.salvo.process.os.Child;
import dev.salvo.process.os.Spawner;
import dev.salvo.system.Durations;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.task.Signal;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One attempt's processes, and what salvo has done to them. Times are on the {@link Watchdog}'s clock. */
final class RunningTask {
    private static final long NEVER = Long.MAX_VALUE;

    private final Spawner spawner;
    private final AttemptStarted start;
    private final long pid;
    private final boolean ownGroup;
    private final long deadline;

    /** Remembered for a task without its own process group, as they cannot be found once their parent has exited. */
    private final Set<ProcessHandle> descendants = new HashSet<>();

    private @Nullable Outcome forcedOutcome;
    private long killAt = NEVER;
    private boolean killed;
    private boolean exited;

    RunningTask(Spawner spawner, AttemptStarted start, long pid, boolean ownGroup, Duration timeout, long now) {
        this.spawner = spawner;
        this.start = start;
        this.pid = pid;
        this.ownGroup = ownGroup && spawner.makesGroups();
        this.deadline = timeout.isZero() ? NEVER : now + timeout.toNanos();
    }

    AttemptStarted start() {
        return start;
    }

    long pid() {
        return pid;
    }

    synchronized void signal(Signal signal) {
        if (ownGroup) {
            spawner.signal(-pid, signal);
            return;
        }
        if (!exited) {
            ProcessHandle.of(pid).ifPresent(process -> process.descendants().forEach(descendants::add));
            spawner.signal(pid, signal);
        }
        descendants.stream().filter(ProcessHandle::isAlive).forEach(process -> spawner.signal(process.pid(), signal));
    }

    /** Fixes the outcome, whatever status the task then exits with. Only the first call counts. */
    synchronized void forceOutcome(Outcome.Status status, String reason) {
        if (forcedOutcome == null && !exited) {
            forcedOutcome = Outcome.of(status, reason);
        }
    }

    /** Sends a signal that should end the task, and SIGCONT, without which a stopped process would not act on it. */
    synchronized void end(Signal signal) {
        signal(signal);
        signal(Signal.CONT);
        killed |= signal == Signal.KILL;
    }

    synchronized void terminate(long killTime) {
        if (killAt == NEVER) {
            killAt = killTime;
            end(Signal.TERM);
        }
    }

    synchronized void enforceDeadlines(long now, Supervision.Timing timing) {
        if (now >= deadline && killAt == NEVER) {
            forceOutcome(Outcome.Status.TIMED_OUT, "timed out after " + Durations.format(timing.timeout()));
            terminate(now + timing.killAfter().toNanos());
        }
        if (now >= killAt && !killed) {
            end(Signal.KILL);
        }
    }

    /** The first process has exited; others of the task may remain. */
    synchronized Outcome exited(Child.Exit exit) {
        exited = true;
        return forcedOutcome == null
                ? exit.outcome()
                : exit.outcome().as(forcedOutcome.status(), forcedOutcome.reason());
    }

    synchronized boolean wasEndedBySalvo() {
        return forcedOutcome != null;
    }

    synchronized boolean hasProcessesLeft() {
        return !killed
                && (ownGroup ? spawner.exists(-pid) : descendants.stream().anyMatch(ProcessHandle::isAlive));
    }
}
