package dev.salvo.process;

import java.util.Optional;
import java.util.OptionalLong;

/** Takes a run's tasks and sees them to their end: the {@link Supervisor} on this machine, or a cluster. */
public interface Dispatcher extends AutoCloseable {
    /** Reserves the next {@link Task#place}, which must then be submitted; none if no more tasks will start. */
    OptionalLong reserve();

    /** Returns at once; the task starts when its turn comes. */
    void submit(Task task);

    /** Waits until the latest moment at which another task can be submitted without loss of time. */
    void awaitFreeSlot();

    /** Tasks reserved from now on start only when all earlier ones have ended. */
    default void endStage() {
        awaitIdle();
    }

    /** No more tasks will be reserved. */
    default void endInput() {
        awaitIdle();
    }

    void awaitIdle();

    /** Has {@code action} run as soon as no more tasks will start. */
    void whenHalted(Runnable action);

    boolean isHalted();

    int runningCount();

    /** Starts no more tasks, and does to the running ones what the step says. */
    void stop(Supervision.Step step, String reason);

    /** Ctrl+C has been pressed, which a task on the terminal has felt itself. */
    default void noteInterruptKey() {}

    /** Ends the run because salvo cannot do its own part. The first cause is kept. */
    void abort(RuntimeException cause);

    Optional<RuntimeException> trouble();

    /** Makes {@link #awaitIdle} return though tasks' output is still on its way. */
    void abandon();

    /** Stops this process as Ctrl+Z does, and returns once it has been continued. */
    void suspend();

    @Override
    void close();
}
