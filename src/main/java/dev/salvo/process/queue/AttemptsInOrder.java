package dev.salvo.process.queue;

import dev.salvo.task.Task;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The pending attempts of a run whose tasks take one slot each. A retry that is due comes first. First attempts follow
 * the order in which their places were reserved, whatever order they were added in.
 */
final class AttemptsInOrder implements PendingAttempts {
    private final Map<Long, PendingAttempt> firstAttempts = new HashMap<>();
    private final PriorityQueue<PendingAttempt> retries =
            new PriorityQueue<>((a, b) -> Long.signum(a.dueNanos() - b.dueNanos()));
    private long reserved;
    private long nextPlace;

    @Override
    public long reservePlace() {
        return reserved++;
    }

    @Override
    public void add(Task task) {
        firstAttempts.put(task.place(), PendingAttempt.first(task));
    }

    @Override
    public void addRetry(PendingAttempt retry) {
        retries.add(retry);
    }

    /** Gives a retry that is still pausing only if there is no other. */
    @Override
    public @Nullable PendingAttempt peek(long nowNanos) {
        PendingAttempt retry = retries.peek();
        boolean retryIsDue = retry != null && retry.pauseLeft(nowNanos) <= 0;
        return retryIsDue ? retry : firstAttempts.getOrDefault(nextPlace, retry);
    }

    @Override
    public void remove(PendingAttempt attempt) {
        if (attempt.number() == 1) {
            firstAttempts.remove(nextPlace++);
        } else {
            retries.remove();
        }
    }

    @Override
    public boolean hasNext() {
        return !retries.isEmpty() || firstAttempts.containsKey(nextPlace);
    }

    @Override
    public long unstartedTasks() {
        return reserved - nextPlace;
    }

    @Override
    public boolean isEmpty() {
        return unstartedTasks() == 0 && retries.isEmpty();
    }
}
