package dev.salvo.batch;

import dev.salvo.history.History;
import dev.salvo.history.RunFolder;
import dev.salvo.history.RunRecord;
import dev.salvo.history.RunSummary;
import dev.salvo.output.Output;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.parameter.recording.SharedInput;
import dev.salvo.plan.Plan;
import dev.salvo.process.Dispatcher;
import dev.salvo.process.OrphanedTasks;
import dev.salvo.process.SignalHandlers;
import dev.salvo.process.Supervisor;
import dev.salvo.process.os.Spawner;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.SalvoException;
import dev.salvo.system.Threads;
import dev.salvo.task.Counts;
import dev.salvo.task.Signal;
import dev.salvo.task.TaskCounter;
import dev.salvo.task.TaskListener;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.core.BatchStatus;
import org.springframework.batch.core.partition.PartitionHandler;

/** One invocation of a run, from clearing up after the last to the closing summary. */
final class Execution {
    /** After a signal, how long salvo's last words may wait for a reader who does not read. */
    private static final long FAREWELL_MILLIS = 2000;

    private final Plan plan;
    private final Inputs inputs;
    private final RunRecord record;
    private final Caller caller;
    private final Spawner spawner;
    private final TaskCounter counter;
    private final Output output;
    private final OrphanedTasks.Notes slotNotes;
    private final Dispatcher dispatcher;
    private final SignalHandlers interrupts;
    private final RowReader reader;
    private final @Nullable ClusterVisit visit;
    private final Consumer<String> gate;
    private boolean begun;

    /** @param visit null to run the tasks on this machine */
    Execution(
            Plan plan,
            Inputs inputs,
            RunRecord record,
            Caller caller,
            Spawner spawner,
            @Nullable ClusterVisit visit,
            Consumer<String> gate) {
        this.gate = gate;
        this.visit = visit;
        this.plan = plan;
        this.inputs = inputs;
        this.record = record;
        this.caller = caller;
        this.spawner = spawner;
        CountedRows rows = new CountedRows(
                plan.arrangement().apply(inputs.rows(), plan.task().command()), inputs);
        counter = new TaskCounter(record.past().successesInThisRun(), rows::count);
        output = new Output(
                plan,
                caller,
                counter,
                record.folder().map(RunFolder::held),
                !record.earlierRuns().isEmpty());
        slotNotes = new OrphanedTasks.Notes(record.folder().map(RunFolder::slots));
        dispatcher = visit == null ? supervisor() : visit.connect(record, counter, output);
        dispatcher.whenHalted(rows::cancel);

        interrupts = new SignalHandlers(dispatcher, plan.supervision(), output::notice);
        reader = new RowReader(plan, inputs.columns(), rows, record, dispatcher, counter, output::nextStage, caller);
    }

    private Supervisor supervisor() {
        TaskListener listeners = TaskListener.all(List.of(record.ledger(), counter, slotNotes, output.listener()));
        Supervisor supervisor = new Supervisor(plan.supervision(), spawner, caller, record.id(), output, listeners);
        inputs.sharedStdin().ifPresent(supervisor::feedEachTask);
        return supervisor;
    }

    /** What runs the partitions, given what runs them on this machine. */
    PartitionHandler partitionHandler(PartitionHandler local) {
        return visit == null ? local : visit.around(local);
    }

    Plan plan() {
        return plan;
    }

    RunRecord record() {
        return record;
    }

    Dispatcher dispatcher() {
        return dispatcher;
    }

    RowReader reader() {
        return reader;
    }

    RunResult run(History history, Supplier<JobContext> context) {
        try (interrupts;
                slotNotes) {
            try (output;
                    dispatcher) {
                clearUpAfterEarlierRuns(history);
                if (caller.console().isProcessOwn()) {
                    interrupts.install(output::withoutProgress);
                }
                caller.console().whenAskedToStop(() -> interrupts.terminate(Signal.TERM));
                orAbort(() -> context.get().launch(this));
                dispatcher.awaitIdle();
            }
            if (!begun) {
                throw fault().orElseThrow();
            }
            orAbort(this::finishRecord);
            withPatience(this::sayFarewell);
            return new RunResult(record.id(), exitStatus(), counter.counts(), counter.interrupted());
        }
    }

    private void finishRecord() {
        Runnable finish =
                () -> record.finish(state(), counter, state() == RunSummary.State.RUNNING ? null : exitStatus());
        if (visit == null) {
            finish.run();
        } else {
            visit.leave(record, finish);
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
        // This machine may be one of the nodes, and then the tasks that run on it are Slurm's.
        int ended = visit != null && visit.isReturn()
                ? 0
                : OrphanedTasks.end(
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
        record.duringOutages(output::notice, () -> interrupts.received().isPresent() && dispatcher.runningCount() == 0);
        record.startCommitting(counter, () -> interrupts.terminate(Signal.TERM), dispatcher::abort);
        gate.accept(record.id());
        begun = true;
        output.startProgress();
    }

    /** Called as the job ends, so that its status is stored after the results that it speaks for. */
    BatchStatus settle(List<Throwable> jobFailures) {
        jobFailures.stream().findFirst().map(SalvoException::explained).ifPresent(dispatcher::abort);
        dispatcher.awaitIdle();
        withPatience(() -> orAbort(output::flush));
        if (state() == RunSummary.State.FAILED) {
            inputs.sharedStdin().ifPresent(SharedInput::awaitRest);
        }
        orAbort(record::stopCommitting);
        return switch (state()) {
            case SUCCEEDED -> BatchStatus.COMPLETED;
            case FAILED -> BatchStatus.FAILED;
            default -> BatchStatus.STOPPED;
        };
    }

    private RunSummary.State state() {
        boolean untroubled = dispatcher.trouble().isEmpty();
        if (untroubled && inputs.isComplete() && counter.counts().allSucceeded()) {
            return RunSummary.State.SUCCEEDED;
        }
        if (untroubled && visit != null && visit.isDetached()) {
            return RunSummary.State.RUNNING;
        }
        boolean ownFault = counter.counts().failed() > 0 || reader.inputFault().isPresent();
        return untroubled && interrupts.received().isEmpty() && ownFault
                ? RunSummary.State.FAILED
                : RunSummary.State.INTERRUPTED;
    }

    private int exitStatus() {
        if (interrupts.received().isPresent()) {
            return ExitStatus.afterSignal(interrupts.received().get().number());
        }
        boolean isWell = state() == RunSummary.State.SUCCEEDED || state() == RunSummary.State.RUNNING;
        int ofTasks = isWell ? ExitStatus.SUCCESS : ExitStatus.TASK_FAILED;
        return fault().map(SalvoException::exitStatus).orElse(counter.anyRefused() ? ExitStatus.USAGE : ofTasks);
    }

    private Optional<SalvoException> fault() {
        return dispatcher.trouble().map(SalvoException::explained).or(reader::inputFault);
    }

    private void sayFarewell() {
        if (exitStatus() == ExitStatus.STDOUT_CLOSED || isPrelude()) {
            return;
        }
        fault().map(SalvoException::getMessage)
                .filter(message -> !message.isEmpty())
                .ifPresent(output::notice);
        if (!inputs.isComplete() && reader.inputFault().isEmpty()) {
            output.notice("the input of this run was cut off: values that had not yet arrived are not part of it");
        }
        if (state() == RunSummary.State.RUNNING) {
            output.notice(
                    "run " + record.id()
                            + " continues on the cluster. `salvo status` shows how far it is, and `salvo resume` takes it over again and prints its output.");
            return;
        }
        boolean succeeded = state() == RunSummary.State.SUCCEEDED;
        output.summarize(succeeded, succeeded || lacksOnlyInput() ? Optional.empty() : howToResume());
    }

    /** Whether this only collected a cluster's results, and another execution is to run the rest. */
    boolean isPrelude() {
        return visit != null
                && visit.hasCollected()
                && state() != RunSummary.State.SUCCEEDED
                && fault().isEmpty()
                && interrupts.received().isEmpty();
    }

    /** No resume can bring the input that a run never had. */
    private boolean lacksOnlyInput() {
        Counts counts = counter.counts();
        boolean ranAll = counts.allSucceeded() || (reader.inputFault().isPresent() && counts.failed() == 0);
        return ranAll
                && !inputs.isComplete()
                && dispatcher.trouble().isEmpty()
                && interrupts.received().isEmpty();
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
            dispatcher.abort(e);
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
            dispatcher.abort(SalvoException.trouble("interrupted while printing", e));
        }
    }
}
