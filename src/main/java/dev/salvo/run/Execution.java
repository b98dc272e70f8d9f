package dev.salvo.run;

import dev.salvo.backend.Backend;
import dev.salvo.batch.CountedRows;
import dev.salvo.batch.JobContext;
import dev.salvo.batch.JobParts;
import dev.salvo.batch.RowReader;
import dev.salvo.batch.StreamMatcher;
import dev.salvo.history.RunFolder;
import dev.salvo.history.RunRecord;
import dev.salvo.history.RunSummary;
import dev.salvo.output.Output;
import dev.salvo.output.TaskLabels;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.parameter.recording.SharedInput;
import dev.salvo.plan.LongestFirst;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Presentation;
import dev.salvo.plan.evaluation.Evaluation;
import dev.salvo.process.Dispatcher;
import dev.salvo.process.SignalHandlers;
import dev.salvo.process.SlotPidFile;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.system.Threads;
import dev.salvo.task.Signal;
import dev.salvo.task.TaskCounter;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** One invocation of a run: wires its parts together, launches its job, and closes its record. */
final class Execution implements JobParts.Listener {
    /** After a signal, how long salvo's final output may wait for a reader that does not read. */
    private static final long PRINT_TIMEOUT_MILLIS = 2000;

    private final Plan plan;
    private final Backend backend;
    private final Inputs inputs;
    private final RunRecord record;
    private final Caller caller;
    private final Consumer<String> beforeFirstTask;
    private final TaskCounter counter;
    private final Output output;
    private final SlotPidFile slotPids;
    private final Dispatcher dispatcher;
    private final SignalHandlers signals;
    private final RowReader reader;
    private final Verdict verdict;
    private boolean jobHasStarted;

    /**
     * @param stream null unless this resumes a run over a stream's blocks
     * @param caller its directory is the run's
     */
    Execution(
            Backend backend,
            Inputs inputs,
            Evaluation evaluation,
            @Nullable StreamMatcher stream,
            RunRecord record,
            Caller caller,
            Consumer<String> beforeFirstTask) {
        this.plan = backend.plan();
        this.backend = backend;
        this.inputs = inputs;
        this.record = record;
        this.caller = caller;
        this.beforeFirstTask = beforeFirstTask;
        CountedRows rows = new CountedRows(
                evaluation.attachedTo(
                        plan.arrangement().apply(inputs.rows(), plan.task().command(), this::notice)),
                inputs);
        counter =
                new TaskCounter(stream == null ? record.past().successesInThisRun() : 0, () -> total(rows, evaluation));
        TaskLabels labels = new TaskLabels(inputs.columns());
        record.watchers().useLabels(labels);
        output = new Output(
                plan,
                labels,
                caller,
                counter,
                record.folder().map(RunFolder::held),
                !record.earlierRuns().isEmpty() || plan.rerunOf() != null);
        LongestFirst longestFirst = null;
        if (plan.arrangement().longestFirst()) {
            EarlierDurations durations =
                    new EarlierDurations(plan, record.origin().orElse(null), record, caller);
            longestFirst = new LongestFirst(plan, durations, caller, output::notice);
            output.expectStartsOutOfOrder(longestFirst::turnOf);
        }
        if (record.keepsOutput(plan)) {
            output.expectKeeping();
        }
        slotPids = new SlotPidFile(record.folder().map(RunFolder::slots));
        dispatcher = backend.connect(inputs, counter, output, slotPids);
        dispatcher.whenHalted(rows::cancel);
        dispatcher.whenHalted(evaluation::stopWaiting);
        evaluation.useSlotsOf(dispatcher);

        signals = new SignalHandlers(dispatcher, plan.supervision(), output::remark);
        reader = new RowReader(
                plan,
                inputs,
                rows,
                stream,
                longestFirst,
                record,
                dispatcher,
                counter,
                output::nextStage,
                output::notice,
                new UnfinishedOutputs(caller, record),
                caller);
        verdict = new Verdict(inputs, reader, backend, dispatcher, counter, signals);
    }

    /** The number of batches shows only as they are read, too late for a bar or a halt at a share. So they are counted ahead. */
    private OptionalLong total(CountedRows rows, Evaluation evaluation) {
        OptionalLong known = rows.count();
        boolean showsBar = plan.arrangement().commandLimit() != null
                && plan.presentation().display().progress() == Presentation.When.ALWAYS;
        boolean countsAhead = known.isEmpty()
                && (showsBar || plan.supervision().halting().percent() > 0)
                && plan.arrangement().subset() == null
                && inputs.blockStream().isEmpty()
                && inputs.isComplete();
        return countsAhead ? OptionalLong.of(evaluation.taskCount()) : known;
    }

    private void notice(String message) {
        output.notice(message);
    }

    /** @param exitStatus see {@link Runner#exitingWith} */
    RunResult run(CrashRecovery recovery, Supplier<JobContext> context, ToIntFunction<RunResult> exitStatus) {
        try (signals;
                slotPids) {
            try (output;
                    dispatcher) {
                recovery.recover(record, backend, output);
                if (caller.console().isProcessOwn()) {
                    signals.install(output::withoutProgress);
                }
                caller.console().whenAskedToStop(() -> signals.terminate(Signal.TERM));
                orAbort(() -> context.get().launch(new JobParts(plan, record, reader, backend, dispatcher, this)));
                dispatcher.awaitIdle();
            }
            if (!jobHasStarted) {
                throw verdict.fault().orElseThrow();
            }
            orAbort(() -> backend.finish(() -> finishRecord(exitStatus)));
            printUnlessSignalled(() ->
                    ClosingMessages.print(verdict, record, output, new StageAdvice(plan, reader.stages(), counter)));
            return result(exitStatus);
        }
    }

    private RunResult result(ToIntFunction<RunResult> exitStatus) {
        RunResult result = new RunResult(
                record.id(),
                verdict.exitStatus(),
                counter.counts(),
                counter.interrupted(),
                dispatcher.haltCause().orElse(null),
                verdict.fault().isPresent());
        return result.withExitStatus(exitStatus.applyAsInt(result));
    }

    /** How many bytes of output this invocation has added to the history. */
    long keptBytes() {
        return record.keptBytes();
    }

    /** See {@link Verdict#needsSecondPass}. */
    boolean needsSecondPass() {
        return verdict.needsSecondPass();
    }

    @Override
    public void beforeJob() {
        record.keepOutput(plan, output.isDirect(), output::notice);
        record.beforeResultsAreCommitted(output::syncHeld);
        record.duringOutages(output::notice, () -> signals.received().isPresent() && dispatcher.runningCount() == 0);
        record.startCommitting(counter, new LiveControl(dispatcher, signals, counter, output), dispatcher::abort);
        beforeFirstTask.accept(record.id());
        jobHasStarted = true;
        output.startProgress(dispatcher::pace);
    }

    @Override
    public RunSummary.State afterJob(List<Throwable> failures) {
        failures.stream().findFirst().map(SalvoException::explained).ifPresent(dispatcher::abort);
        dispatcher.awaitIdle();
        printUnlessSignalled(() -> orAbort(output::flush));
        if (verdict.state() == RunSummary.State.FAILED) {
            inputs.sharedStdin().ifPresent(SharedInput::awaitRest);
        }
        orAbort(record::stopCommitting);
        return verdict.state();
    }

    private void finishRecord(ToIntFunction<RunResult> exitStatus) {
        RunSummary.State state = verdict.state();
        record.finish(
                state,
                counter,
                state == RunSummary.State.RUNNING ? null : result(exitStatus).exitStatus());
    }

    private void orAbort(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException e) {
            dispatcher.abort(e);
        }
    }

    /** Output may block for ever, which must not keep salvo from obeying a signal. */
    private void printUnlessSignalled(Runnable printing) {
        Thread printer = Threads.daemon("final-output", printing);
        try {
            printer.start();
        } catch (OutOfMemoryError noThread) {
            // At the limit on processes, the output matters more than a quick answer to a signal.
            printing.run();
        }
        try {
            do {
                printer.join(PRINT_TIMEOUT_MILLIS);
            } while (printer.isAlive() && signals.received().isEmpty());
        } catch (InterruptedException e) {
            dispatcher.abort(SalvoException.systemError("interrupted while printing", e));
        }
    }
}
