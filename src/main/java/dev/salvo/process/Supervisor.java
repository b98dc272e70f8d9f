package dev.salvo.process;

import dev.salvo.parameter.recording.SharedInput;
import dev.salvo.process.os.Child;
import dev.salvo.process.os.Spawner;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.SalvoException;
import dev.salvo.system.Threads;
import dev.salvo.system.UsageException;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Launch;
import dev.salvo.task.Outcome;
import dev.salvo.task.OutputSink;
import dev.salvo.task.ResourceUsage;
import dev.salvo.task.Signal;
import dev.salvo.task.Task;
import dev.salvo.task.TaskListener;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks in sliding slots. Each running task has a thread, which starts the process, passes on its output and
 * reaps it; so a slow reader of that output slows the task, and nothing piles up in memory.
 */
public final class Supervisor extends Dispatcher {
    public static final String RUN_VARIABLE = "SALVO_RUN";
    static final String TASK_VARIABLE = "SALVO_TASK";

    private static final Duration LONGEST_RETRY_DELAY = Duration.ofDays(1);

    /** Bounds the wait for the handler of a key that was pressed: salvo's caller may have made it ignore the signal. */
    private static final long KEY_HANDLER_SECONDS = 5;

    private final Supervision rules;
    private final Spawner spawner;
    private final OutputSink output;
    private final TaskListener listener;
    private final Launcher launcher;
    private final TaskQueue queue;
    private final Watchdog watchdog;
    private final AtomicLong failures = new AtomicLong();

    /** Counted from before the spawn, since a task may show itself before the watchdog has it. */
    private final AtomicInteger launched = new AtomicInteger();

    private final Runnable terminalAsFound;
    private final Optional<CtrlCDetector> keyWitness;
    private final CompletableFuture<Boolean> keyIsHandled = new CompletableFuture<>();

    private volatile @Nullable SharedInput sharedStdin;

    /** What befell the running tasks, and so befalls one that was just starting. */
    private volatile @Nullable Consumer<RunningTask> ending;

    /** @param caller its directory is the run's */
    public Supervisor(
            Supervision rules, Spawner spawner, Caller caller, String runId, OutputSink output, TaskListener listener) {
        this.rules = rules;
        this.spawner = spawner;
        this.output = output;
        this.listener = listener;
        this.launcher = new Launcher(spawner, caller, runId, rules, output.isDirect());
        this.watchdog = new Watchdog(spawner, rules, output::notice);
        this.queue = new TaskQueue(
                SlotLimit.apply(rules.slots().count(), spawner, output::notice),
                rules.timing().startDelay(),
                () -> Threads.daemon("slot", this::work).start());
        this.terminalAsFound = launcher.ownsTerminal() ? spawner.saveTerminal() : () -> {};
        this.keyWitness = launcher.tasksFeelCtrlC() ? CtrlCDetector.start(spawner) : Optional.empty();
    }

    /** Has every task that starts from now on read all of this as its stdin. */
    public void feedEachTask(SharedInput stdin) {
        sharedStdin = stdin;
    }

    @Override
    public OptionalLong reserve() {
        return queue.reserve();
    }

    @Override
    public void submit(Task task) {
        queue.submit(task);
    }

    @Override
    public void awaitFreeSlot() {
        queue.awaitFreeSlot();
    }

    @Override
    public void awaitIdle() {
        queue.awaitIdle();
    }

    @Override
    public boolean isHalted() {
        return queue.isClosed();
    }

    @Override
    public int runningCount() {
        return launched.get();
    }

    @Override
    public void stop(Supervision.Step step, String reason) {
        queue.close();
        halted.complete(null);
        if (step == Supervision.Step.START_NO_MORE) {
            return;
        }
        // A second SIGINT would cut short the tidying up that the key has set off.
        boolean hasFeltTheKey = rules.stdin() == Supervision.Stdin.INHERITED && launcher.tasksFeelCtrlC();
        Consumer<RunningTask> action = task -> {
            task.judge(Outcome.Status.INTERRUPTED, reason);
            if (step == Supervision.Step.TERMINATE) {
                watchdog.terminate(task);
            } else if (step == Supervision.Step.KILL || !hasFeltTheKey) {
                task.end(step == Supervision.Step.KILL ? Signal.KILL : Signal.INT);
            }
        };
        ending = action;
        watchdog.forEach(action);
    }

    @Override
    public void noteInterruptKey() {
        if (launcher.tasksFeelCtrlC()) {
            queue.close();
            watchdog.forEach(task -> task.judge(Outcome.Status.INTERRUPTED, "interrupted"));
            keyIsHandled.complete(true);
        }
    }

    @Override
    public void abandon() {
        queue.abandon();
    }

    @Override
    public void suspend() {
        watchdog.suspend();
    }

    private void work() {
        try {
            for (TaskQueue.Turn turn = queue.take(); turn != null; turn = queue.take()) {
                Duration retryAfter = null;
                try {
                    retryAfter = attempt(turn).willRetry() ? retryDelay(turn.attempt()) : null;
                } catch (RuntimeException e) {
                    abort(e);
                } catch (OutOfMemoryError e) {
                    abort(SalvoException.trouble("out of memory or threads; try a smaller -j", e));
                } finally {
                    queue.finish(turn, retryAfter);
                }
            }
        } catch (InterruptedException | OutOfMemoryError e) {
            abort(SalvoException.trouble("cannot keep " + rules.slots().count() + " slots; try a smaller -j", e));
        }
    }

    private Duration retryDelay(int failedAttempts) {
        Duration delay = rules.retries().firstDelay().multipliedBy(1L << Math.min(failedAttempts - 1, 20));
        return Collections.min(List.of(delay, LONGEST_RETRY_DELAY));
    }

    private AttemptEnded attempt(TaskQueue.Turn turn) {
        Task task = turn.task();
        String slotLabel = rules.slots().label(turn.slot());
        Launch launch = null;
        String refusal = "";
        try {
            launch = task.launchInSlot().apply(slotLabel);
        } catch (UsageException e) {
            refusal = e.getMessage();
        }
        AttemptStarted start = new AttemptStarted(
                task.place(),
                task.number(),
                task.key(),
                turn.attempt(),
                turn.slot(),
                turn.time(),
                task.row().texts(),
                launch == null ? "" : launch.command().bareText(),
                launch == null ? "" : launch.tag());
        listener.started(start);
        OutputSink.Writer writer = output.open(start);
        if (launch != null) {
            writer.launching(launch.command().argv());
        }
        AttemptOutput attemptOutput = new AttemptOutput(writer, this::abort);
        long begun = System.nanoTime();
        Ending end = launch == null
                ? unstarted(start, Outcome.Status.REFUSED, refusal)
                : execute(launch, start, slotLabel, attemptOutput);
        Outcome outcome = end.outcome();
        boolean willRetry = outcome.isFailure()
                && launch != null
                && turn.attempt() <= rules.retries().count();
        AttemptEnded attempt = new AttemptEnded(
                start,
                Duration.ofNanos(System.nanoTime() - begun),
                outcome,
                end.usage(),
                willRetry,
                outcome.succeeded() ? "" : attemptOutput.stderrTail());
        if (attempt.failedForGood()) {
            countFailure();
        }
        attempt = attemptOutput.close(attempt);
        listener.ended(attempt);
        return attempt;
    }

    private record Ending(Outcome outcome, ResourceUsage usage) {}

    private Ending unstarted(AttemptStarted start, Outcome.Status status, String reason) {
        queue.spawned();
        output.notice("task " + start.task() + ": " + reason);
        return new Ending(Outcome.of(status, reason.lines().findFirst().orElse(reason)), ResourceUsage.NONE);
    }

    private Ending execute(Launch launch, AttemptStarted start, String slotLabel, AttemptOutput attemptOutput) {
        if (launch.command().argv().isEmpty()) {
            queue.spawned();
            return new Ending(new Outcome(Outcome.Status.SUCCEEDED, 0, 0, ""), ResourceUsage.NONE);
        }
        boolean isInteractive = rules.stdin() == Supervision.Stdin.TERMINAL && launcher.ownsTerminal();
        Runnable restoreTerminal = isInteractive ? spawner.saveTerminal() : () -> {};
        SharedInput stdin = sharedStdin;
        launched.incrementAndGet();
        try {
            Child child = launcher.launch(launch, start, slotLabel, stdin != null);
            queue.spawned();
            try (SharedInput.Copier unused = stdin == null ? null : stdin.copyTo(child.stdin(), this::abort)) {
                return supervise(child, start, attemptOutput);
            }
        } catch (IOException e) {
            return unstarted(start, Outcome.Status.NOT_STARTED, Bytes.printable(String.valueOf(e.getMessage())));
        } finally {
            launched.decrementAndGet();
            restoreTerminal.run();
        }
    }

    private Ending supervise(Child child, AttemptStarted start, AttemptOutput attemptOutput) {
        RunningTask running = watchdog.add(start, child.pid(), !launcher.ownsTerminal());
        Consumer<RunningTask> missed = ending;
        if (missed != null) {
            missed.accept(running);
        }
        listener.spawned(start, child.pid());
        Child.Exit exit = child.await(new Child.Receiver() {
            @Override
            public void output(int stream, byte[] bytes, int length) {
                attemptOutput.write(stream, bytes, length);
            }

            @Override
            public void stoppedForTerminal() {
                if (!launcher.ownsTerminal() && !running.wasEndedBySalvo()) {
                    String reason = "it wants the terminal; -i (of salvo run or pll) runs tasks one at a time on it";
                    running.judge(Outcome.Status.FAILED, reason);
                    watchdog.terminate(running);
                    output.notice("task " + start.task() + ": " + reason);
                }
            }
        });
        if (wasKeyPressed()) {
            running.judge(Outcome.Status.INTERRUPTED, "interrupted");
        }
        if (output.isDirect() && exit.status() != 0 && spawner.isStdoutClosed()) {
            abort(new SalvoException(ExitStatus.STDOUT_CLOSED, ""));
        }
        Outcome outcome = running.exited(exit);
        watchdog.remove(running, exit.outputStillHeld());
        return new Ending(outcome, exit.usage());
    }

    /** If so, this returns only once no more tasks will start. */
    private boolean wasKeyPressed() {
        return keyWitness.filter(CtrlCDetector::hasSeenKey).isPresent()
                && keyIsHandled
                        .completeOnTimeout(false, KEY_HANDLER_SECONDS, TimeUnit.SECONDS)
                        .join();
    }

    private void countFailure() {
        if (failures.incrementAndGet() == rules.halting().maxFailures()
                && rules.halting().when() != Supervision.Halt.NEVER) {
            boolean now = rules.halting().when() == Supervision.Halt.NOW;
            stop(now ? Supervision.Step.TERMINATE : Supervision.Step.START_NO_MORE, "ended after another task failed");
        }
    }

    @Override
    public void close() {
        queue.close();
        watchdog.close();
        keyWitness.ifPresent(CtrlCDetector::close);
        if (ending != null) {
            // A task that salvo has ended may have left it raw.
            terminalAsFound.run();
        }
    }
}
