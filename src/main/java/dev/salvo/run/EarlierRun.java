package dev.salvo.run;

import dev.salvo.backend.RemoteRuns;
import dev.salvo.history.History;
import dev.salvo.history.RunRecord;
import dev.salvo.history.RunSummary;
import dev.salvo.history.Snapshot;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Another run, as {@link UnfinishedOutputs} sees it. Its ledger is read only if its times fit a file's. */
final class EarlierRun {
    /** Some file systems round a file's time down by this much. */
    private static final Duration TIME_ROUNDING = Duration.ofSeconds(2);

    private final String id;
    private final @Nullable RunSummary summary;
    private final Supplier<Snapshot> snapshot;
    private final Caller caller;
    private final Instant from;
    private final Instant until;
    private @Nullable TaskOutputs unfinished;
    private @Nullable TaskOutputs succeeded;

    private EarlierRun(String id, @Nullable RunSummary summary, Supplier<Snapshot> snapshot, Caller caller) {
        this.id = id;
        this.summary = summary;
        this.snapshot = snapshot;
        this.caller = caller;
        from = summary == null ? Instant.MIN : summary.started().minus(TIME_ROUNDING);
        // A run without an exit status is live, detached or crashed, and its tasks may write at any later time.
        until = summary == null || summary.exit() == null || summary.remoteFolder() != null
                ? Instant.MAX
                : summary.updated();
    }

    /** @param sameCheckpoint the current run, if its checkpoint holds this run too */
    static EarlierRun listed(RunSummary run, History history, @Nullable RunRecord sameCheckpoint, Caller caller) {
        return new EarlierRun(
                run.id(),
                run,
                () -> sameCheckpoint == null ? RemoteRuns.read(run, history, caller) : sameCheckpoint.snapshot(),
                caller);
    }

    /** A run that is in the current run's checkpoint, but not in the history. */
    static EarlierRun unlisted(String id, RunRecord current, Caller caller) {
        return new EarlierRun(id, null, current::snapshot, caller);
    }

    boolean hasSucceeded() {
        return summary != null && summary.state() == RunSummary.State.SUCCEEDED;
    }

    /** Whether the file was last written by a task of this run that has not succeeded. */
    boolean leftUnfinished(OutputFile file) {
        if (!file.wasLastWrittenBetween(from, until)) {
            return false;
        }
        if (unfinished == null) {
            // A task that is still at work is left to its own run, since a second one would write into the same file.
            boolean isLive =
                    summary != null && RemoteRuns.current(summary, caller).state() == RunSummary.State.RUNNING;
            unfinished = read(isLive ? TaskOutputs.Selection.FAILED : TaskOutputs.Selection.FAILED_OR_UNENDED);
        }
        return unfinished.wrote(file, from);
    }

    /** Whether a task of this run has succeeded in making the file, and nothing has written it since. */
    boolean finished(OutputFile file) {
        boolean hasNoSuccess =
                summary != null && summary.exit() != null && summary.counts().succeeded() == 0;
        if (hasNoSuccess || until.isBefore(file.modified())) {
            return false;
        }
        if (succeeded == null) {
            succeeded = read(TaskOutputs.Selection.SUCCEEDED);
        }
        return succeeded.finished(file);
    }

    private TaskOutputs read(TaskOutputs.Selection selection) {
        TaskOutputs outputs = new TaskOutputs(selection, until);
        try (Snapshot opened = snapshot.get()) {
            outputs.read(opened, id, caller);
        } catch (SalvoException e) {
            // Deleting or replacing a checkpoint is how one starts over, and no reason for a warning.
            if (selection != TaskOutputs.Selection.SUCCEEDED && (summary == null || summary.checkpoint() == null)) {
                caller.tell("warning: --skip-existing may skip files that run " + id + " left unfinished: "
                        + e.getMessage());
            }
        }
        return outputs;
    }
}
