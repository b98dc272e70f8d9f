package dev.salvo.process;

import dev.salvo.task.HaltCause;
import dev.salvo.task.Pace;
import dev.salvo.task.Task;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Runs the tasks that are submitted to it: on this machine ({@link Supervisor}), or on a cluster. */
public abstract class Dispatcher implements AutoCloseable {
    private final AtomicReference<@Nullable RuntimeException> fatalError = new AtomicReference<>();

    /** Completed once no more tasks will start. */
    protected final CompletableFuture<Void> halted = new CompletableFuture<>();

    /** Reserves the next {@link Task#place}, which must then be submitted; none if no more tasks will start. */
    public abstract OptionalLong reserve();

    /** Returns at once; tasks start in the order of their places. */
    public abstract void submit(Task task);

    /** Waits until a task that is submitted would get a slot at once. */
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

    /** Empty unless an attempt on this machine has halted the run, by its {@link Supervision.Halting}. */
    public Optional<HaltCause> haltCause() {
        return Optional.empty();
    }

    public abstract int runningCount();

    /** Asked several times a second, for the progress bar and the summary. */
    public abstract Pace pace();

    /**
     * Makes all of the change, and ends no running task. Called by one thread at a time.
     *
     * @throws dev.salvo.system.UsageException if some part cannot apply to this run, which then stays as it was
     */
    public abstract void adjust(Adjustment change);

    /** Starts no more tasks, and does to the running ones what the step says. */
    public abstract void stop(Supervision.Step step, String reason);

    /** Called on Ctrl+C, before {@link #stop}. Tasks that share the terminal have received the SIGINT too. */
    public void ctrlCPressed() {}

    /** Ends the run after an error of salvo's own, such as a full disk. The first cause is kept. */
    public final void abort(RuntimeException cause) {
        recordFatalError(cause);
        stop(Supervision.Step.TERMINATE, "ended with the run");
    }

    protected final void recordFatalError(RuntimeException cause) {
        fatalError.compareAndSet(null, cause);
    }

    public final Optional<RuntimeException> fatalError() {
        return Optional.ofNullable(fatalError.get());
    }

    /** Makes {@link #awaitIdle} return without waiting for the tasks' output to be delivered. */
    public abstract void abandon();

    /** Stops this process as Ctrl+Z does, and returns once it has been continued. */
    public abstract void suspend();

    @Override
    public abstract void close();
}
