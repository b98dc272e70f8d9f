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

    /** Without a group of their own, children are lost from sight once their parent has gone. */
    private final Set<ProcessHandle> descendants = new HashSet<>();

    private @Nullable Outcome verdict;
    private long killAt = NEVER;
    private boolean killed;
    private boolean exited;

    RunningTask(Spawner spawner, AttemptStarted start, long pid, boolean ownGroup, Duration timeout, long now) {
        this.spawner = spawner;
        this.start = start;
        this.pid = pid;
        this.ownGroup = ownGroup;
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

    /** Settles the outcome, whatever the task goes on to exit with. The first verdict stands. */
    synchronized void judge(Outcome.Status status, String reason) {
        if (verdict == null && !exited) {
            verdict = Outcome.of(status, reason);
        }
    }

    /** Sends a signal that should end the task, which a stopped one takes only once it is continued. */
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

    synchronized void enforce(long now, Supervision rules) {
        if (now >= deadline && killAt == NEVER) {
            judge(
                    Outcome.Status.TIMED_OUT,
                    "timed out after " + Durations.format(rules.timing().timeout()));
            terminate(now + rules.timing().killAfter().toNanos());
        }
        if (now >= killAt && !killed) {
            end(Signal.KILL);
        }
    }

    /** The first process has exited; others of the task may remain. */
    synchronized Outcome exited(Child.Exit exit) {
        exited = true;
        return verdict == null ? exit.outcome() : exit.outcome().as(verdict.status(), verdict.reason());
    }

    synchronized boolean wasEndedBySalvo() {
        return verdict != null;
    }

    synchronized boolean hasProcessesLeft() {
        return !killed
                && (ownGroup ? spawner.exists(-pid) : descendants.stream().anyMatch(ProcessHandle::isAlive));
    }
}
