package dev.salvo.backend;

import dev.salvo.history.RunSummary;
import dev.salvo.history.Snapshot;
import dev.salvo.plan.Plan;
import dev.salvo.process.Adjustment;
import dev.salvo.task.Pace;
import dev.salvo.task.TaskListener;

/** The tasks and results that a back end has of a run, apart from any salvo. Nothing here changes the ledger. */
public interface RemoteRun {
    /** Whether any of its tasks is running or queued. */
    boolean hasJobs();

    /** The stored summary of a run that no salvo follows, brought up to date. */
    RunSummary currentSummary(RunSummary stored);

    /** Lets the snapshot show the attempts that are not yet in the ledger, and tells the listener of them. */
    void extend(Snapshot snapshot, TaskListener listener);

    /** The plan that its tasks follow. */
    Plan plan();

    /** As {@link dev.salvo.process.Dispatcher#adjust}, for a run that no salvo follows. It may submit jobs. */
    Pace adjust(Adjustment change);

    /** Ends its jobs as SIGTERM would, and waits for that; returns whether there were any. */
    boolean stop();

    /** Deletes its remote folder. */
    void delete();
}
