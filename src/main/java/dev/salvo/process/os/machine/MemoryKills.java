package dev.salvo.process.os.machine;

import dev.salvo.task.Outcome;
import dev.salvo.task.Signal;
import java.nio.file.Path;
import java.util.List;

/**
 * Tells which tasks the kernel has killed for lack of memory. The kernel counts such kills, but names the victims only in
 * a log that users may not read. So a task is taken for a victim if it dies of SIGKILL and the count rose while it ran.
 */
public final class MemoryKills {
    /** Attempts that start within this time share a reading, so that short tasks do not each pay for one. */
    private static final long READING_NANOS = 1_000_000_000;

    private record Reading(long count, long nanos) {}

    private final Path root;
    private volatile Reading latest;

    /** The machine's count, up to the last kill that was put down to a task. One kill explains only one death. */
    private long explainedUpTo;

    private long victims;

    public MemoryKills(long nowNanos) {
        this(Path.of("/"), nowNanos);
    }

    MemoryKills(Path root, long nowNanos) {
        this.root = root;
        this.latest = new Reading(machineCount(), nowNanos);
    }

    /** Call it before an attempt starts, and give the result to {@link #explain}. */
    public long countBefore(long nowNanos) {
        Reading reading = latest;
        if (nowNanos - reading.nanos >= READING_NANOS) {
            reading = new Reading(machineCount(), nowNanos);
            latest = reading;
        }
        return reading.count;
    }

    /** The same outcome, with lack of memory as its reason if the signs point to that and it has no other reason. */
    public Outcome explain(Outcome outcome, long countBefore) {
        // A shell whose command is killed exits with 128 + 9.
        boolean wasKilled = outcome.shellStatus() == 128 + Signal.KILL.number()
                && outcome.reason().isEmpty();
        return wasKilled && claimKill(countBefore)
                ? outcome.as(outcome.status(), outcome.describe() + ", probably out of memory")
                : outcome;
    }

    private synchronized boolean claimKill(long countBefore) {
        long known = Math.max(countBefore, explainedUpTo);
        // The machine's count includes other containers, so salvo's own cgroup must have had a kill too.
        if (machineCount() <= known || new MachineMemory(root).killsInGroup().orElse(Long.MAX_VALUE) <= victims) {
            return false;
        }
        explainedUpTo = known + 1;
        victims++;
        return true;
    }

    private long machineCount() {
        List<String> lines = KernelFiles.lines(root.resolve("proc/vmstat"));
        return KernelFiles.field(lines, "oom_kill ").orElse(0);
    }
}
