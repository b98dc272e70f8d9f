package dev.salvo.run;

import dev.salvo.backend.Backend;
import dev.salvo.batch.RowReader;
import dev.salvo.history.RunSummary;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.process.Dispatcher;
import dev.salvo.process.SignalHandlers;
import dev.salvo.process.Supervision;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.SalvoException;
import dev.salvo.task.Counts;
import dev.salvo.task.TaskCounter;
import java.util.Optional;

/** Judges an invocation. Each answer is computed anew, since a signal or a fault can still arrive while it closes. */
final class Verdict {
    private final Inputs inputs;
    private final RowReader reader;
    private final Backend backend;
    private final Dispatcher dispatcher;
    private final TaskCounter counter;
    private final SignalHandlers signals;

    Verdict(
            Inputs inputs,
            RowReader reader,
            Backend backend,
            Dispatcher dispatcher,
            TaskCounter counter,
            SignalHandlers signals) {
        this.inputs = inputs;
        this.reader = reader;
        this.backend = backend;
        this.dispatcher = dispatcher;
        this.counter = counter;
        this.signals = signals;
    }

    /** {@code RUNNING} means that the run was detached. */
    RunSummary.State state() {
        boolean wasAborted = dispatcher.fatalError().isPresent();
        if (!wasAborted && hasAllInput() && counter.counts().allSucceeded()) {
            return RunSummary.State.SUCCEEDED;
        }
        if (!wasAborted && backend.isDetached()) {
            return RunSummary.State.RUNNING;
        }
        boolean taskOrInputFailed = (hasFailedTasks() && !stoppedEarlyOnSuccess())
                || reader.inputFault().isPresent();
        return !wasAborted && signals.received().isEmpty() && taskOrInputFailed
                ? RunSummary.State.FAILED
                : RunSummary.State.INTERRUPTED;
    }

    /** Such a run did not end because of its failures, and has rows left, so it counts as interrupted. */
    private boolean stoppedEarlyOnSuccess() {
        Counts counts = counter.counts();
        return backend.plan().supervision().halting().counted() == Supervision.Counted.SUCCEEDED
                && dispatcher.haltCause().isPresent()
                && counts.done() != counts.total();
    }

    /** The rows of a subset were all found when it was chosen, so it lacks nothing of an input that was cut off. */
    private boolean hasAllInput() {
        // A signal that reached salvo may have ended the stream's writer too, which looks like the end of the stream.
        if (cutsStream()
                && (signals.received().isPresent() || reader.inputFault().isPresent())) {
            return false;
        }
        return inputs.isSufficient() || backend.plan().arrangement().subset() != null;
    }

    /** Whether the rows are a stream's blocks, so that a resume needs the stream again, and can read on in it. */
    boolean cutsStream() {
        return inputs.blockStream().isPresent();
    }

    /** Whether the tasks shared a stream's blocks, so that no resume can tell which are done. */
    boolean sharedBlocks() {
        return inputs.blockStream().flatMap(stream -> stream.roundRobin()).isPresent();
    }

    int exitStatus() {
        if (signals.received().isPresent()) {
            return ExitStatus.afterSignal(signals.received().get().number());
        }
        boolean isSuccess = state() == RunSummary.State.SUCCEEDED || state() == RunSummary.State.RUNNING;
        int ofTasks = isSuccess ? ExitStatus.SUCCESS : ExitStatus.TASK_FAILED;
        return fault().map(SalvoException::exitStatus).orElse(counter.anyRefused() ? ExitStatus.USAGE : ofTasks);
    }

    boolean hasFailedTasks() {
        return counter.counts().failed() > 0;
    }

    /** The error that ended the run early: salvo's own, or else one in the input. */
    Optional<SalvoException> fault() {
        return dispatcher.fatalError().map(SalvoException::explained).or(reader::inputFault);
    }

    /** Whether this invocation only collected a remote back end's results, and another must run the remaining tasks. */
    boolean needsSecondPass() {
        return backend.hasCollected()
                && state() != RunSummary.State.SUCCEEDED
                && fault().isEmpty()
                && signals.received().isEmpty();
    }

    /** Whether the input was left unfinished for another reason than an error in it. */
    boolean inputWasCutOff() {
        return !hasAllInput() && reader.inputFault().isEmpty() && !cutsStream();
    }

    /** Whether all that is missing is input that never arrived, which no resume can supply. */
    boolean lacksOnlyInput() {
        Counts counts = counter.counts();
        boolean ranAll = counts.allSucceeded() || (reader.inputFault().isPresent() && counts.failed() == 0);
        return ranAll
                && !cutsStream()
                && !hasAllInput()
                && dispatcher.fatalError().isEmpty()
                && signals.received().isEmpty();
    }
}
