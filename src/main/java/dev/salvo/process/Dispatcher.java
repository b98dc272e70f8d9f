package dev.salvo.process;

import dev.salvo.task.Task;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Takes a run's tasks and sees them to their end: the {@link Supervisor} on this machine, or a cluster. */
public abstract class Dispatcher implements AutoCloseable {
    private final AtomicReference<@Nullable RuntimeException> trouble = new AtomicReference<>();

    /** Completed once no more tasks will start. */
    protected final CompletableFuture<Void> halted = new CompletableFuture<>();

    /** Reserves the next {@link Task#place}, which must then be submitted; none if no more tasks will start. */
    public abstract OptionalLong reserve();

    /** Returns at once; the task starts when its turn comes. */
    public abstract void submit(Task task);

    /** Waits until the latest moment at which another task can be submitted without loss of time. */
    public abstract void awaitFreeSlot();

    /** Tasks reserved from now on start only when all earlier ones have ended. */
    public void endStage() {
        awaitIdle();
    }

    /** No more tasks will be reserved. */
    public void endInput() {
        awaitIdle();
    }

    public abstract void awaitIdle();

    /** Has {@code action} run as soon as no more tasks will start. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public final void whenHalted(Runnable action) {
        halted.thenRun(action);
    }

    public abstract boolean isHalted();

    public abstract int runningCount();

    /** Starts no more tasks, and does to the running ones what the step says. */
    public abstract void stop(Supervision.Step step, String reason);

    /** Ctrl+C has been pressed, which a task on the terminal has felt itself. */
    public void noteInterruptKey() {}

    /** Ends the run because salvo cannot do its own part. The first cause is kept. */
    public final void abort(RuntimeException cause) {
        noteTrouble(cause);
        stop(Supervision.Step.TERMINATE, "ended with the run");
    }

    protected final void noteTrouble(RuntimeException cause) {
        trouble.compareAndSet(null, cause);
    }

    public final Optional<RuntimeException> trouble() {
        return Optional.ofNullable(trouble.get());
    }

    /** Makes {@link #awaitIdle} return though tasks' output is still on its way. */
    public abstract void abandon();

    /** Stops this process as Ctrl+Z does, and returns once it has been continued. */
    public abstract void suspend();

    @Override
    public abstract void close();
}
