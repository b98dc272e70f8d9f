package dev.salvo.process;

import dev.salvo.task.Signal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Handles the signals that salvo receives during a run, by stopping or suspending its tasks. */
public final class SignalHandlers implements AutoCloseable {
    /** After the last task has been killed, how long its output may still take to be written. */
    private static final Duration OUTPUT_GRACE = Duration.ofSeconds(2);

    private final Dispatcher dispatcher;
    private final Supervision rules;
    private final Consumer<String> notices;
    private final List<Runnable> restorers = new ArrayList<>();
    private final AtomicInteger keyPresses = new AtomicInteger();
    private final AtomicReference<@Nullable Signal> received = new AtomicReference<>();

    public SignalHandlers(Dispatcher dispatcher, Supervision rules, Consumer<String> notices) {
        this.dispatcher = dispatcher;
        this.rules = rules;
        this.notices = notices;
    }

    /** Takes over this process's signals; {@code aroundSuspension} wraps Ctrl+Z, to tidy the screen. */
    public void install(Consumer<Runnable> aroundSuspension) {
        restorers.add(Signal.INT.handle(this::interrupt));
        restorers.add(Signal.TERM.handle(() -> terminate(Signal.TERM)));
        restorers.add(Signal.HUP.handle(() -> terminate(Signal.HUP)));
        restorers.add(Signal.TSTP.handle(() -> aroundSuspension.accept(dispatcher::suspend)));
    }

    /** The first signal that asked for the run to end. */
    public Optional<Signal> received() {
        return Optional.ofNullable(received.get());
    }

    public void terminate(Signal signal) {
        received.compareAndSet(null, signal);
        apply(Supervision.Step.TERMINATE);
    }

    private void interrupt() {
        received.compareAndSet(null, Signal.INT);
        List<Supervision.Step> steps = rules.interruptSteps();
        int press = Math.min(keyPresses.getAndIncrement(), steps.size() - 1);
        int running = dispatcher.runningCount();
        dispatcher.ctrlCPressed();
        apply(steps.get(press));
        if (running > 0) {
            String next =
                    press + 1 < steps.size() ? " Ctrl+C again " + describeNext(steps.get(press + 1), running) : "";
            notices.accept(describeCurrent(steps.get(press), running) + next);
        }
    }

    private void apply(Supervision.Step step) {
        dispatcher.stop(step, "interrupted");
        if (step == Supervision.Step.KILL || step == Supervision.Step.TERMINATE) {
            Duration wait = step == Supervision.Step.KILL
                    ? OUTPUT_GRACE
                    : OUTPUT_GRACE.plus(rules.timing().killAfter());
            CompletableFuture.delayedExecutor(wait.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
                    .execute(dispatcher::abandon);
        }
    }

    private static String describeCurrent(Supervision.Step step, int running) {
        String tasks = running + (running == 1 ? " running task." : " running tasks.");
        return switch (step) {
            case START_NO_MORE -> "starting no more; waiting for " + tasks;
            case INTERRUPT -> "interrupting " + tasks;
            case TERMINATE -> "ending " + tasks;
            case KILL -> "killing " + tasks;
        };
    }

    private static String describeNext(Supervision.Step step, int running) {
        String them = running == 1 ? "it." : "them.";
        return switch (step) {
            case START_NO_MORE -> "only counts; a later one ends " + them;
            case INTERRUPT -> "interrupts " + them;
            case TERMINATE -> "ends " + them;
            case KILL -> "kills " + them;
        };
    }

    @Override
    public void close() {
        restorers.forEach(Runnable::run);
    }
}
