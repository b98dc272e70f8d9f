package dev.salvo.process.queue;

import dev.salvo.task.Task;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The attempts that have yet to start, and their order. A retry that is due comes first. First attempts follow the
 * order in which their places were reserved, whatever order they were added in. Guarded by {@link TaskQueue}'s lock.
 */
final class PendingAttempts {
    private final Map<Long, PendingAttempt> firstAttempts = new HashMap<>();
    private final PriorityQueue<PendingAttempt> retries =
            new PriorityQueue<>((a, b) -> Long.signum(a.dueNanos() - b.dueNanos()));
    private long reserved;
    private long nextPlace;

    long reservePlace() {
        return reserved++;
    }

    void add(Task task) {
        firstAttempts.put(task.place(), PendingAttempt.first(task));
    }

    void addRetry(PendingAttempt retry) {
        retries.add(retry);
    }

    /** The attempt to start next. It is a retry that is still pausing only if there is no other. */
    @Nullable
    PendingAttempt peek(long nowNanos) {
        PendingAttempt retry = retries.peek();
        boolean retryIsDue = retry != null && retry.pauseLeft(nowNanos) <= 0;
        return retryIsDue ? retry : firstAttempts.getOrDefault(nextPlace, retry);
    }

    /** Removes the attempt that {@link #peek} has just returned. */
    void remove(PendingAttempt attempt) {
        if (attempt.number() == 1) {
            firstAttempts.remove(nextPlace++);
        } else {
            retries.remove();
        }
    }

    /** Whether {@link #peek} would return an attempt. */
    boolean hasNext() {
        return !retries.isEmpty() || firstAttempts.containsKey(nextPlace);
    }

    /** The reserved places whose tasks have not started, including those that have not been added yet. */
    long unstartedTasks() {
        return reserved - nextPlace;
    }

    boolean isEmpty() {
        return unstartedTasks() == 0 && retries.isEmpty();
    }
}
