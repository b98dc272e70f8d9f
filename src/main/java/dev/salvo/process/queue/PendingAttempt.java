package dev.salvo.process.queue;

import dev.salvo.task.Task;

/**
 * An attempt that has yet to start.
 *
 * @param number from 1
 * @param dueNanos when a retry's pause ends, on the {@link TaskClock}; unused for a first attempt
 */
record PendingAttempt(Task task, int number, long dueNanos) {
    static PendingAttempt first(Task task) {
        return new PendingAttempt(task, 1, 0);
    }

    /** What is left of the pause before a retry; zero or less if there is none. */
    long pauseLeft(long nowNanos) {
        return number == 1 ? 0 : dueNanos - nowNanos;
    }
}
