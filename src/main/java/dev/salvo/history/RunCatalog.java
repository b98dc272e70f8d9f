package dev.salvo.history;

import dev.salvo.history.adjust.Mailbox;
import dev.salvo.history.kept.OutputLog;
import dev.salvo.system.SalvoException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Lists, locks and deletes the recorded runs: in folders on this machine, or in PostgreSQL. */
interface RunCatalog {
    /** A run as it is listed. */
    interface Entry {
        String id();

        /**
         * With the state as it is now; none for a run that never got as far as its first task. Throws a
         * {@link SalvoException} if it is damaged.
         */
        Optional<RunSummary> summary();

        /** Pruning asks this of every run each time, so it costs less than {@link #summary}, and never throws. */
        SummaryGlance glance();

        Instant lastWritten();
    }

    /** Newest first. */
    List<Entry> entries();

    /** Adds a new run, and locks it. None, after a warning, if the run must stay out of the history. */
    Optional<LockedRun> create(String runId);

    /** Locks a recorded run. Throws if another salvo has the lock. */
    LockedRun lock(String runId);

    boolean isLocked(String runId);

    /** For a run whose record is in the catalog, and not in a checkpoint. */
    Snapshot read(RunSummary run);

    WatchedRun watch(String runId);

    /** For reading or dropping a run's kept output. It takes no lock. */
    OutputLog outputLog(String runId);

    /** How many bytes the kept output of each run takes up. */
    Map<String, Long> outputSizes();

    void requestStop(String runId);

    /** For sending adjustments to a live run. It takes no lock. */
    Mailbox mailbox(String runId);

    /** Returns the runs that are gone. A checkpoint is the user's file, and stays. */
    List<String> deleteUnlessLocked(List<String> runIds);

    static SalvoException locked(String runId) {
        return SalvoException.systemError("run " + runId
                + " is locked: another salvo is running it. Wait for that one, or use `salvo stop " + runId + "`.");
    }
}
