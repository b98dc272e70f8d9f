package dev.salvo.process.queue;

import java.time.Instant;
import java.util.concurrent.locks.Condition;

/** The time by which tasks are started and timed. Tests replace it, so that they need not sleep. */
public interface TaskClock {
    TaskClock SYSTEM = new TaskClock() {
        @Override
        public long nanoTime() {
            return System.nanoTime();
        }

        @Override
        public Instant now() {
            return Instant.now();
        }

        @Override
        @SuppressWarnings("WaitNotInLoop") // The caller loops.
        public void await(Condition condition, long nanos) throws InterruptedException {
            condition.awaitNanos(nanos);
        }
    };

    /** As {@link System#nanoTime}: only differences have a meaning. */
    long nanoTime();

    Instant now();

    /** Waits until the condition is signalled or the time has passed. It may return early. */
    void await(Condition condition, long nanos) throws InterruptedException;
}
