package dev.salvo.process.queue;

import dev.salvo.task.Task;
import org.jspecify.annotations.Nullable;

/** The attempts that have yet to start, and which of them is next. Guarded by {@link TaskQueue}'s lock. */
interface PendingAttempts {
    long reservePlace();

    void add(Task task);

    void addRetry(PendingAttempt retry);

    /** The attempt to start next, once every {@link StartCondition} is met. */
    @Nullable
    PendingAttempt peek(long nowNanos);

    /** How long until {@link #peek} may give another answer only because time has passed. */
    default long nanosUntilChange(long nowNanos) {
        return StartCondition.UNTIL_WOKEN;
    }

    /** Removes the attempt that {@link #peek} has just returned, which starts now. */
    void remove(PendingAttempt attempt);

    /** The task's attempt has ended. */
    default void ended(Task task) {}

    /** Whether a worker could have anything to start or to wait for. */
    boolean hasNext();

    /** The reserved places whose tasks have not started, including those that have not been added yet. */
    long unstartedTasks();

    boolean isEmpty();
}
