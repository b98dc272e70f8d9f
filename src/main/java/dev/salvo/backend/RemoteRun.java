package dev.salvo.backend;

import dev.salvo.history.RunSummary;
import dev.salvo.history.Snapshot;
import dev.salvo.task.TaskListener;

/** The tasks and results that a back end has of a run, apart from any salvo. Nothing here changes the ledger. */
public interface RemoteRun {
    /** Whether any of its tasks is running or queued. */
    boolean hasJobs();

    /** The stored summary of a run that no salvo follows, brought up to date. */
    RunSummary currentSummary(RunSummary stored);

    /** Lets the snapshot show the attempts that are not yet in the ledger, and tells the listener of them. */
    void extend(Snapshot snapshot, TaskListener listener);

    /** Ends its jobs as SIGTERM would, and waits for that; returns whether there were any. */
    boolean stop();

    /** Deletes its remote folder. */
    void delete();
}
