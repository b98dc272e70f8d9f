package dev.salvo.process;

import dev.salvo.parameter.Row;
import dev.salvo.process.os.Child;
import dev.salvo.process.os.Spawner;
import dev.salvo.process.queue.TaskClock;
import dev.salvo.process.stdin.TaskStdin;
import dev.salvo.staging.Staging;
import dev.salvo.system.Console;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.SalvoException;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Launch;
import dev.salvo.task.Outcome;
import dev.salvo.task.OutputSink;
import dev.salvo.task.ResourceUsage;
import dev.salvo.task.Signal;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Runs each attempt's process from spawn to exit, stops the running ones on request, and looks after the terminal. */
final class ProcessRunner implements AutoCloseable {
    /** Bounds the wait for salvo's Ctrl+C handler, which never runs if the caller has made salvo ignore SIGINT. */
    private static final long CTRL_C_HANDLER_SECONDS = 5;

    record Result(Outcome outcome, ResourceUsage usage) {
        static final Result INTERRUPTED =
                new Result(Outcome.of(Outcome.Status.INTERRUPTED, "interrupted"), ResourceUsage.NONE);
    }

    private final Supervision.Stdin stdinMode;
    private final Spawner spawner;
    private final Launcher launcher;
    private final OutputSink output;
    private final Consumer<RuntimeException> abortRun;
    private final Watchdog watchdog;
    private final Runnable restoreInitialTerminal;
    private final Optional<CtrlCDetector> ctrlCDetector;
    private final CompletableFuture<Boolean> ctrlCHandled = new CompletableFuture<>();

    /** Counted from before the spawn, since a task may be seen to run before the watchdog knows of it. */
    private final AtomicInteger running = new AtomicInteger();

    private volatile @Nullable TaskStdin taskStdin;

    /** How the running tasks were stopped. A task that was still starting is stopped the same way. */
    private volatile @Nullable Consumer<RunningTask> stopAction;

    ProcessRunner(
            Supervision rules,
            Spawner spawner,
            Launcher launcher,
            TaskClock clock,
            OutputSink output,
            Consumer<RuntimeException> abortRun) {
        this.stdinMode = rules.stdin();
        this.spawner = spawner;
        this.launcher = launcher;
        this.output = output;
        this.abortRun = abortRun;
        this.watchdog = new Watchdog(spawner, rules.timing(), clock, output::notice);
        this.restoreInitialTerminal = launcher.ownsTerminal() ? spawner.saveTerminal() : () -> {};
        this.ctrlCDetector = launcher.tasksReceiveCtrlC() ? CtrlCDetector.start(spawner) : Optional.empty();
    }

    void feedEachTask(TaskStdin stdin) {
        taskStdin = stdin;
    }

    /** Null unless salvo writes to the tasks' stdin. */
    @Nullable
    TaskStdin taskStdin() {
        return taskStdin;
    }

    int runningCount() {
        return running.get();
    }

    /**
     * Starts the process, and passes on its output until it has exited.
     *
     * @param onSpawn is given the process's id
     * @throws IOException if the process could not be started
     */
    Result run(
            Launch launch,
            Row row,
            AttemptStarted start,
            String slotLabel,
            AttemptOutput attemptOutput,
            LongConsumer onSpawn)
            throws IOException {
        boolean isInteractive = stdinMode == Supervision.Stdin.TERMINAL && launcher.ownsTerminal();
        Runnable restoreTerminal = isInteractive ? spawner.saveTerminal() : () -> {};
        TaskStdin stdin = taskStdin;
        running.incrementAndGet();
        try {
            Child child = launcher.launch(launch, start, slotLabel, stdin != null);
            // First, so that the process is ended with the run if there is no room for the copier's thread.
            RunningTask task = watchdog.add(start, child.pid(), !launcher.ownsTerminal());
            try (TaskStdin.Feeding feeding = stdin == null ? null : stdin.feed(row, child)) {
                Consumer<RunningTask> missedStop = stopAction;
                if (missedStop != null) {
                    missedStop.accept(task);
                }
                onSpawn.accept(child.pid());
                Result result = awaitExit(child, task, attemptOutput, launch.staging());
                return feeding == null ? result : new Result(feeding.judge(result.outcome()), result.usage());
            }
        } finally {
            running.decrementAndGet();
            restoreTerminal.run();
        }
    }

    private Result awaitExit(Child child, RunningTask task, AttemptOutput attemptOutput, @Nullable Staging staging) {
        Child.Exit exit = child.await(new Child.Receiver() {
            @Override
            public void output(int stream, byte[] bytes, int length) {
                if (staging != null && stream == Console.STDOUT && staging.savesStdout()) {
                    staging.writeStdout(bytes, length);
                } else {
                    attemptOutput.write(stream, bytes, length);
                }
            }

            @Override
            public boolean takesLateOutput() {
                return output.takesLateOutput();
            }

            @Override
            public void stoppedForTerminal() {
                if (!launcher.ownsTerminal() && !task.wasEndedBySalvo()) {
                    String reason = "it wants the terminal; -i (of salvo run or pll) runs tasks one at a time on it";
                    task.forceOutcome(Outcome.Status.FAILED, reason);
                    watchdog.terminate(task);
                    output.notice("task " + task.start().task() + ": " + reason);
                }
            }
        });
        if (wasCtrlCPressed()) {
            task.forceOutcome(Outcome.Status.INTERRUPTED, "interrupted");
        }
        if (output.isDirect() && exit.status() != 0 && spawner.isStdoutClosed()) {
            abortRun.accept(new SalvoException(ExitStatus.STDOUT_CLOSED, ""));
        }
        Outcome outcome = task.exited(exit);
        watchdog.remove(task, exit.outputStillHeld());
        return new Result(outcome, exit.usage());
    }

    /** If it was, this waits for salvo's handler to halt the queue, so that the slot starts no further task. */
    private boolean wasCtrlCPressed() {
        return ctrlCDetector.filter(CtrlCDetector::wasPressed).isPresent()
                && ctrlCHandled
                        .completeOnTimeout(false, CTRL_C_HANDLER_SECONDS, TimeUnit.SECONDS)
                        .join();
    }

    /** Whether the processes get Ctrl+C straight from the terminal. */
    boolean receiveCtrlC() {
        return launcher.tasksReceiveCtrlC();
    }

    /** The running tasks count as interrupted, whatever they exit with. Halt the queue first. */
    void markInterruptedByCtrlC() {
        watchdog.forEach(task -> task.forceOutcome(Outcome.Status.INTERRUPTED, "interrupted"));
        ctrlCHandled.complete(true);
    }

    /** Interrupts, terminates or kills the running tasks, and any that are just starting. */
    void stopAll(Supervision.Step step, String reason) {
        // A second SIGINT would cut short the cleanup that Ctrl+C has started.
        boolean alreadyGotSigint = stdinMode != Supervision.Stdin.TERMINAL && receiveCtrlC();
        Consumer<RunningTask> action = task -> {
            task.forceOutcome(Outcome.Status.INTERRUPTED, reason);
            if (step == Supervision.Step.TERMINATE) {
                watchdog.terminate(task);
            } else if (step == Supervision.Step.KILL || !alreadyGotSigint) {
                task.end(step == Supervision.Step.KILL ? Signal.KILL : Signal.INT);
            }
        };
        stopAction = action;
        watchdog.forEach(action);
    }

    /** Whether {@link #stopAll} has been called. */
    boolean wereStopped() {
        return stopAction != null;
    }

    void suspend() {
        watchdog.suspend();
    }

    @Override
    public void close() {
        watchdog.close();
        ctrlCDetector.ifPresent(CtrlCDetector::close);
        if (stopAction != null) {
            // A task that salvo has stopped may have left the terminal in raw mode.
            restoreInitialTerminal.run();
        }
    }
}
