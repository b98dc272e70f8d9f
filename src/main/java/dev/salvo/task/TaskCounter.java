package dev.salvo.task;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;

/** Counts a run's tasks as they end, and keeps the first failures. */
public final class TaskCounter implements TaskListener {
    private static final int FAILURES_KEPT = 20;

    private long earlierSuccesses;
    private final Supplier<OptionalLong> total;
    private final long startNanos = System.nanoTime();
    private final List<AttemptEnded> firstFailures = new ArrayList<>();
    private long succeeded;
    private long failed;
    private long skipped;
    private long running;
    private long blocked;
    private long timedOut;
    private long interrupted;
    private boolean anyRefused;
    private long nanosOutsideRate;

    /**
     * @param earlierSuccesses tasks that succeeded before this run was resumed
     * @param total gives the number of rows once that is known
     */
    public TaskCounter(long earlierSuccesses, Supplier<OptionalLong> total) {
        this.earlierSuccesses = earlierSuccesses;
        this.total = total;
    }

    @Override
    public synchronized void started(AttemptStarted start) {
        running++;
    }

    @Override
    public synchronized void ended(AttemptEnded attempt) {
        running--;
        if (attempt.outcome().succeeded()) {
            succeeded++;
        } else if (attempt.isFinalFailure()) {
            failed++;
            timedOut += attempt.outcome().status() == Outcome.Status.TIMED_OUT ? 1 : 0;
            anyRefused |= attempt.outcome().status() == Outcome.Status.REFUSED;
            if (firstFailures.size() < FAILURES_KEPT) {
                firstFailures.add(attempt);
            }
        } else if (!attempt.outcome().isFailure()) {
            interrupted++;
        }
    }

    /** Counts one more success from before the resume, for a run that finds them only as it reads its rows. */
    public synchronized void countEarlierSuccess() {
        earlierSuccesses++;
    }

    public synchronized void skip() {
        skipped++;
    }

    /** A row stays unrun, because an earlier task of its chain has failed. */
    public synchronized void block() {
        blocked++;
    }

    /** The number of rows, once that is known. */
    public OptionalLong total() {
        return total.get();
    }

    public synchronized Counts counts() {
        return new Counts(
                total.get().orElse(Counts.UNKNOWN), earlierSuccesses + succeeded, failed, skipped, running, blocked);
    }

    public synchronized List<AttemptEnded> firstFailures() {
        return List.copyOf(firstFailures);
    }

    /** How many of the failed tasks ran out of time. */
    public synchronized long timedOut() {
        return timedOut;
    }

    /** How many tasks salvo ended, which have neither succeeded nor failed. */
    public synchronized long interrupted() {
        return interrupted;
    }

    public synchronized boolean anyRefused() {
        return anyRefused;
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }

    /** Keeps a time in which the run stood still, as in a pause, from lowering the rate and so lengthening the ETA. */
    public synchronized void leaveOutOfRate(long nanos) {
        nanosOutsideRate += nanos;
    }

    /** Tasks ended per second since this invocation began. */
    public synchronized double rate() {
        return (succeeded + failed) * 1e9 / Math.max(1, System.nanoTime() - startNanos - nanosOutsideRate);
    }
}
