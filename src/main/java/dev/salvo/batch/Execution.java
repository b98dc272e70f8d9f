package dev.salvo.batch;

import dev.salvo.history.History;
import dev.salvo.history.RunFolder;
import dev.salvo.history.RunRecord;
import dev.salvo.history.RunSummary;
import dev.salvo.host.ExitStatus;
import dev.salvo.host.Host;
import dev.salvo.host.SalvoException;
import dev.salvo.host.Threads;
import dev.salvo.output.Output;
import dev.salvo.parameter.Inputs;
import dev.salvo.parameter.SharedInput;
import dev.salvo.plan.Plan;
import dev.salvo.process.Interrupts;
import dev.salvo.process.Signal;
import dev.salvo.process.Spawner;
import dev.salvo.process.Supervisor;
import dev.salvo.process.Survivors;
import dev.salvo.process.Tally;
import dev.salvo.process.TaskListener;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.springframework.batch.core.BatchStatus;

/** One invocation of a run, from clearing up after the last to the closing summary. */
final class Execution {
    /** After a signal, how long salvo's last words may wait for a reader who does not read. */
    private static final long FAREWELL_MILLIS = 2000;

    private final Plan plan;
    private final Inputs inputs;
    private final RunRecord record;
    private final Host host;
    private final Spawner spawner;
    private final Tally tally;
    private final Output output;
    private final Survivors.Notes slotNotes;
    private final Supervisor supervisor;
    private final Interrupts interrupts;
    private final RowReader reader;
    private boolean begun;

    Execution(Plan plan, Inputs inputs, RunRecord record, Host host, Spawner spawner) {
        this.plan = plan;
        this.inputs = inputs;
        this.record = record;
        this.host = host;
        this.spawner = spawner;
        CountedRows rows = new CountedRows(
                plan.arrangement().apply(inputs.rows(), plan.task().command()), inputs);
        tally = new Tally(record.past().successesInThisRun(), rows::count);
        output = new Output(
                plan,
                host,
                tally,
                record.folder().map(RunFolder::held),
                !record.earlierRuns().isEmpty());
        slotNotes = new Survivors.Notes(record.folder().map(RunFolder::slots));
        TaskListener listeners = TaskListener.all(List.of(record.ledger(), tally, slotNotes, output.listener()));
        supervisor = new Supervisor(plan.supervision(), spawner, host, record.id(), output, listeners);
        supervisor.whenHalted(rows::cancel);
        inputs.sharedStdin().ifPresent(supervisor::feedEachTask);
        interrupts = new Interrupts(supervisor, plan.supervision(), output::notice);
        reader = new RowReader(plan, inputs.columns(), rows, record, supervisor, tally, output::nextStage, host);
    }

    Plan plan() {
        return plan;
    }

    RunRecord record() {
        return record;
    }

    Supervisor supervisor() {
        return supervisor;
    }

    RowReader reader() {
        return reader;
    }

    RunResult run(History history, Supplier<JobContext> context) {
        try (interrupts;
                slotNotes) {
            try (output;
                    supervisor) {
                clearUpAfterEarlierRuns(history);
                if (host.console().isProcessOwn()) {
                    interrupts.install(output::withoutProgress);
                }
                host.console().whenAskedToStop(() -> interrupts.terminate(Signal.TERM));
                orAbort(() -> context.get().launch(this));
                supervisor.awaitIdle();
            }
            if (!begun) {
                throw fault().orElseThrow();
            }
            orAbort(() -> record.finish(state(), tally, exitStatus()));
            withPatience(this::sayFarewell);
            return new RunResult(record.id(), exitStatus(), tally.counts(), tally.interrupted());
        }
    }

    private void clearUpAfterEarlierRuns(History history) {
        Map<String, Path> slotsByDeadRun = new LinkedHashMap<>();
        for (String runId : record.earlierRuns()) {
            // A checkpoint may be the copy of one that is still in use.
            if (runId.equals(record.id()) || !history.folder(runId).isLive()) {
                slotsByDeadRun.put(runId, history.folder(runId).slots());
            }
        }
        if (slotsByDeadRun.isEmpty()) {
            return;
        }
        LongPredicate succeeded = record.past()::hasSucceeded;
        int ended = Survivors.end(
                slotsByDeadRun, succeeded, spawner, plan.supervision().killAfter());
        if (ended > 0) {
            output.notice("ended " + ended + (ended == 1 ? " task" : " tasks") + " still running from before");
        }
        for (String runId : slotsByDeadRun.keySet()) {
            Path held = history.folder(runId).held();
            if (Files.isDirectory(held)) {
                output.printLeftOver(held, succeeded);
            }
        }
    }

    /** Called as the job starts, so that one write stores the plan and the job's execution, ahead of any task. */
    void begin() {
        record.ledger().beforeResultsAreCommitted(output::syncHeld);
        record.duringOutages(output::notice, () -> interrupts.received().isPresent() && supervisor.runningCount() == 0);
        record.startKeeping(tally, () -> interrupts.terminate(Signal.TERM), supervisor::abort);
        begun = true;
        output.startProgress();
    }

    /** Called as the job ends, so that its status is stored after the results that it speaks for. */
    BatchStatus settle(List<Throwable> jobFailures) {
        jobFailures.stream().findFirst().map(JobContext::explained).ifPresent(supervisor::abort);
        supervisor.awaitIdle();
        withPatience(() -> orAbort(output::flush));
        if (state() == RunSummary.State.FAILED) {
            inputs.sharedStdin().ifPresent(SharedInput::awaitRest);
        }
        orAbort(record::stopKeeping);
        return switch (state()) {
            case SUCCEEDED -> BatchStatus.COMPLETED;
            case FAILED -> BatchStatus.FAILED;
            default -> BatchStatus.STOPPED;
        };
    }

    private RunSummary.State state() {
        boolean untroubled = supervisor.trouble().isEmpty();
        if (untroubled && inputs.isComplete() && tally.counts().allSucceeded()) {
            return RunSummary.State.SUCCEEDED;
        }
        boolean ownFault = tally.counts().failed() > 0 || reader.inputFault().isPresent();
        return untroubled && interrupts.received().isEmpty() && ownFault
                ? RunSummary.State.FAILED
                : RunSummary.State.INTERRUPTED;
    }

    private int exitStatus() {
        if (interrupts.received().isPresent()) {
            return ExitStatus.afterSignal(interrupts.received().get().number());
        }
        int ofTasks = state() == RunSummary.State.SUCCEEDED ? ExitStatus.SUCCESS : ExitStatus.TASK_FAILED;
        return fault().map(SalvoException::exitStatus).orElse(tally.anyRefused() ? ExitStatus.USAGE : ofTasks);
    }

    private Optional<SalvoException> fault() {
        return supervisor.trouble().map(JobContext::explained).or(reader::inputFault);
    }

    private void sayFarewell() {
        if (exitStatus() == ExitStatus.STDOUT_CLOSED) {
            return;
        }
        fault().map(SalvoException::getMessage)
                .filter(message -> !message.isEmpty())
                .ifPresent(output::notice);
        if (!inputs.isComplete() && reader.inputFault().isEmpty()) {
            output.notice("the input of this run was cut off: values that had not yet arrived are not part of it");
        }
        boolean succeeded = state() == RunSummary.State.SUCCEEDED;
        output.summarize(succeeded, succeeded ? Optional.empty() : howToResume());
    }

    private Optional<String> howToResume() {
        if (record.isListed()) {
            return Optional.of("to run what has not succeeded: salvo resume " + record.id());
        }
        return record.isCheckpoint()
                ? Optional.of("to run what has not succeeded, give the same command again")
                : Optional.empty();
    }

    private void orAbort(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException e) {
            supervisor.abort(e);
        }
    }

    /** Output may block for ever, which must not keep salvo from obeying a signal. */
    private void withPatience(Runnable printing) {
        Thread printer = Threads.daemon("farewell", printing);
        printer.start();
        try {
            do {
                printer.join(FAREWELL_MILLIS);
            } while (printer.isAlive() && interrupts.received().isEmpty());
        } catch (InterruptedException e) {
            supervisor.abort(SalvoException.trouble("interrupted while printing", e));
        }
    }
}
