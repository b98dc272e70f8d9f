package dev.salvo.batch;

import static java.util.Objects.requireNonNull;

import dev.salvo.backend.slurm.Cluster;
import dev.salvo.backend.slurm.Submission;
import dev.salvo.history.RunRecord;
import dev.salvo.output.Output;
import dev.salvo.plan.Plan;
import dev.salvo.process.Dispatcher;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import dev.salvo.task.TaskCounter;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.core.partition.PartitionHandler;

/** One execution's part in a {@link Submission}. It keeps the cluster's classes out of runs on this machine. */
final class ClusterVisit {
    private final Submission submission;
    private final Submission.Purpose purpose;
    private @Nullable Cluster cluster;

    private ClusterVisit(Submission submission, Submission.Purpose purpose) {
        this.submission = submission;
        this.purpose = purpose;
    }

    static ClusterVisit first(Plan plan, RunRecord record, boolean detaches, Caller caller) {
        return new ClusterVisit(Submission.create(plan, record, caller), feeding(detaches));
    }

    /**
     * For a run that has a spool: follows a submission that is under way, or else collects its results. Null if the
     * spool is gone, and {@code force} lets the run go on without it.
     */
    static @Nullable ClusterVisit returning(
            RunRecord record, UnaryOperator<Plan> change, boolean detaches, boolean force, Caller caller) {
        String folder = record.spool().orElseThrow();
        Submission submission = Submission.in(folder, caller).orElse(null);
        if (submission == null && !force) {
            throw SalvoException.trouble("run " + record.id() + " has tasks or results in " + Bytes.printable(folder)
                    + ", which is not there. Resume where it is, or use --force to run again all that it may hold.");
        } else if (submission == null) {
            record.forgetSpool();
            return null;
        } else if (!submission.isUnderWay()) {
            return new ClusterVisit(submission, Submission.Purpose.COLLECT);
        }
        Plan running = submission.plan();
        Plan wanted = change.apply(running);
        if (!wanted.supervision().equals(running.supervision()) || !Objects.equals(wanted.slurm(), running.slurm())) {
            throw new UsageException("run " + record.id() + " is still on the cluster, with the options that it had."
                    + " Resume without new ones, or first use `salvo stop " + record.id() + "`.");
        }
        return new ClusterVisit(submission, feeding(detaches));
    }

    private static Submission.Purpose feeding(boolean detaches) {
        return detaches ? Submission.Purpose.DETACH : Submission.Purpose.FOLLOW;
    }

    Plan plan() {
        return submission.plan();
    }

    boolean isReturn() {
        return !submission.isNew();
    }

    Dispatcher connect(RunRecord record, TaskCounter counter, Output output) {
        cluster = submission.connect(purpose, record, counter, output);
        return cluster;
    }

    private Cluster cluster() {
        return requireNonNull(cluster);
    }

    /**
     * The partition handler of a run on Slurm. The partitions are those of a local run, so that either back end can
     * restart the other's job; here they only write rows, while the handler submits arrays and waits for them.
     */
    PartitionHandler around(PartitionHandler partitions) {
        return (splitter, manager) -> {
            cluster().start();
            try {
                return partitions.handle(splitter, manager);
            } catch (Exception e) {
                cluster().abort(SalvoException.explained(e));
                throw e;
            } finally {
                cluster().endInput();
                cluster().awaitIdle();
            }
        };
    }

    boolean isDetached() {
        return cluster().isDetached();
    }

    boolean onlyCollects() {
        return purpose == Submission.Purpose.COLLECT;
    }

    boolean hasCollected() {
        return onlyCollects() && cluster().isSpent();
    }

    /** The spool goes only after {@code finish} has put on disk that the ledger has all of it. */
    void leave(RunRecord record, Runnable finish) {
        boolean spent = cluster().isSpent();
        if (spent) {
            record.stopCommitting();
            record.forgetSpool();
        }
        finish.run();
        if (spent) {
            submission.delete();
        }
    }
}
