package dev.salvo.backend.slurm;

import static java.util.Objects.requireNonNull;

import dev.salvo.backend.Backend;
import dev.salvo.history.RunRecord;
import dev.salvo.output.Output;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.Plan;
import dev.salvo.process.Dispatcher;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import dev.salvo.task.TaskCounter;
import dev.salvo.task.TaskListener;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One invocation's use of a {@link Submission}, which may outlive it. */
public final class SlurmSession implements Backend {
    private final Submission submission;
    private final Submission.Purpose purpose;
    private final RunRecord record;
    private @Nullable SlurmDispatcher dispatcher;

    private SlurmSession(Submission submission, Submission.Purpose purpose, RunRecord record) {
        this.submission = submission;
        this.purpose = purpose;
        this.record = record;
    }

    public static Backend create(Plan plan, RunRecord record, boolean detaches, Caller caller) {
        return new SlurmSession(Submission.create(plan, record, caller), followOrDetach(detaches), record);
    }

    /**
     * For a run that has a spool: follows a submission that is under way, or else collects its results. Empty if the
     * spool is gone, and {@code force} lets the run go on without it.
     */
    public static Optional<Backend> reattach(
            RunRecord record, UnaryOperator<Plan> change, boolean detaches, boolean force, Caller caller) {
        String folder = record.remoteFolder().orElseThrow();
        Submission submission = Submission.open(folder, caller).orElse(null);
        if (submission == null && !force) {
            throw SalvoException.systemError(
                    "run " + record.id() + " has tasks or results in " + Bytes.printable(folder)
                            + ", which is not there. Resume on a machine that sees it,"
                            + " or use --force to run those tasks again.");
        } else if (submission == null) {
            record.forgetRemoteFolder();
            return Optional.empty();
        } else if (!submission.isUnderWay()) {
            return Optional.of(new SlurmSession(submission, Submission.Purpose.COLLECT, record));
        }
        Plan running = submission.plan();
        Plan wanted = change.apply(running);
        if (!wanted.equals(running)) {
            throw new UsageException(
                    "run " + record.id() + " is still on the cluster, with the command and options that it had."
                            + " Resume without new ones, or first use `salvo stop " + record.id() + "`.");
        }
        return Optional.of(new SlurmSession(submission, followOrDetach(detaches), record));
    }

    private static Submission.Purpose followOrDetach(boolean detaches) {
        return detaches ? Submission.Purpose.DETACH : Submission.Purpose.FOLLOW;
    }

    @Override
    public Plan plan() {
        return submission.plan();
    }

    @Override
    public Dispatcher connect(Inputs inputs, TaskCounter counter, Output output, TaskListener localProcesses) {
        dispatcher = submission.connect(purpose, record, counter, output);
        return dispatcher;
    }

    private SlurmDispatcher dispatcher() {
        return requireNonNull(dispatcher);
    }

    /**
     * The partitions are those of a local run, so that either back end can restart the other's job. Here they only
     * write rows into the spool, while the dispatcher submits arrays and waits for them.
     */
    @Override
    public <T> T runPartitions(Callable<T> partitions) throws Exception {
        dispatcher().start();
        try {
            return partitions.call();
        } catch (Exception e) {
            dispatcher().abort(SalvoException.explained(e));
            throw e;
        } finally {
            dispatcher().endInput();
            dispatcher().awaitIdle();
        }
    }

    @Override
    public boolean isReattached() {
        return !submission.isNew();
    }

    @Override
    public boolean isDetached() {
        return dispatcher().isDetached();
    }

    @Override
    public boolean onlyCollects() {
        return purpose == Submission.Purpose.COLLECT;
    }

    @Override
    public boolean hasCollected() {
        return onlyCollects() && dispatcher().isDrained();
    }

    /** The spool is deleted only after the record says on disk that the ledger has all of its results. */
    @Override
    public void finish(Runnable finishRecord) {
        boolean isDrained = dispatcher().isDrained();
        if (isDrained) {
            record.stopCommitting();
            record.forgetRemoteFolder();
        }
        finishRecord.run();
        if (isDrained) {
            submission.delete();
        }
    }
}
