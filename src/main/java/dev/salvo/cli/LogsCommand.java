package dev.salvo.cli;

import dev.salvo.backend.RemoteRuns;
import dev.salvo.cli.flag.Flags;
import dev.salvo.history.History;
import dev.salvo.history.RunOutput;
import dev.salvo.history.RunSummary;
import dev.salvo.history.Snapshot;
import dev.salvo.output.TaskLabels;
import dev.salvo.plan.Plan;
import dev.salvo.report.LogPrinter;
import dev.salvo.report.RunView;
import dev.salvo.staging.FileTemplates;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.SalvoException;
import dev.salvo.task.Signal;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** {@code salvo logs}. */
public final class LogsCommand extends StandardCommand {
    private static final long POLL_NANOS = 200_000_000;

    /** Each look reads the run's record anew, so the pauses grow with it. That leaves the machine to the run. */
    private static final int PAUSE_PER_LOOK = 4;

    private static final long SHORTEST_QUEUE_PAUSE_NANOS = 1_000_000_000;
    private static final long LONGEST_QUEUE_PAUSE_NANOS = 30_000_000_000L;

    private final TaskSelection selection = new TaskSelection();
    private final long beginNanos = System.nanoTime();
    private long nextQueueNanos = beginNanos;
    private boolean follows;
    private @Nullable TaskLabels labels;

    @Override
    protected Flags ownFlags() {
        Flags flags = new Flags(
                "logs",
                Flags.Place.ANYWHERE,
                "[OPTION...] [RUN]",
                "Prints what the tasks' last attempts wrote, in task order: their stdout on stdout, and their stderr and the headings on stderr.");
        flags.positional(RunArgument.OPTION);
        flags.flag("-f --follow", "Go on printing until the run has ended.", () -> follows = true);
        selection.addTo(flags);
        return flags;
    }

    @Override
    protected int execute(Caller caller) {
        History history = new History(caller);
        RunSummary run = RunArgument.find(word(), history);
        LogPrinter printer = new LogPrinter(caller, follows);
        CompletableFuture<Boolean> stopped = new CompletableFuture<>();
        if (follows) {
            caller.console().whenAskedToStop(() -> {
                printer.stop();
                stopped.complete(true);
            });
        }
        while (true) {
            // Asked before the look, so that the last look sees all of the run.
            boolean isLive = isLive(run, caller);
            long lookNanos = System.nanoTime();
            try (RunOutput output = RemoteRuns.readOutput(run, history, caller)) {
                printer.print(
                        output.attempts(),
                        selection.ofStartedTasks(run, output.snapshot(), caller),
                        labels(run, output.snapshot(), caller),
                        isLive);
                if (!follows || !isLive) {
                    noteSavedStdout(output.snapshot().plan(run.id()), caller);
                    return finish(printer, output);
                }
            }
            long pause = Math.max(POLL_NANOS, PAUSE_PER_LOOK * (System.nanoTime() - lookNanos));
            if (stopped.copy()
                    .completeOnTimeout(false, pause, TimeUnit.NANOSECONDS)
                    .join()) {
                return ExitStatus.afterSignal(Signal.TERM.number());
            }
            run = history.find(run.id());
        }
    }

    /** Of a run that no salvo follows, only the cluster's queue can tell. It is asked less often as time goes by. */
    private boolean isLive(RunSummary run, Caller caller) {
        if (run.remoteFolder() != null && run.state() != RunSummary.State.RUNNING) {
            long now = System.nanoTime();
            if (now - nextQueueNanos < 0) {
                return true;
            }
            nextQueueNanos =
                    now + Math.min(LONGEST_QUEUE_PAUSE_NANOS, SHORTEST_QUEUE_PAUSE_NANOS + (now - beginNanos) / 10);
        }
        return RemoteRuns.current(run, caller).state() == RunSummary.State.RUNNING;
    }

    private TaskLabels labels(RunSummary run, Snapshot snapshot, Caller caller) {
        if (labels == null) {
            labels = RunView.labelsOf(run, snapshot, caller);
        }
        return labels;
    }

    private static void noteSavedStdout(Plan plan, Caller caller) {
        FileTemplates files = plan.task().files();
        if (files != null && files.stdout() != null) {
            caller.tell("the stdout of the tasks that succeeded went to the files of --stdout, and is not kept here.");
        }
    }

    private static int finish(LogPrinter printer, RunOutput output) {
        Optional<String> damaged = output.attempts().damaged();
        if (damaged.isPresent()) {
            throw SalvoException.systemError(damaged.get()
                    + " is damaged, so some of the output is missing. The run's results are not affected.");
        }
        return printer.explain() ? ExitStatus.SUCCESS : ExitStatus.TASK_FAILED;
    }
}
