package dev.salvo.backend;

import dev.salvo.history.History;
import dev.salvo.history.RunOutput;
import dev.salvo.history.RunSummary;
import dev.salvo.history.Snapshot;
import dev.salvo.history.kept.KeptOutput;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.task.TaskListener;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What the history's commands add for runs that have tasks or results on a remote back end. */
public final class RemoteRuns {
    private RemoteRuns() {}

    /** The run as it is now. The summary of one that a salvo follows is up to date already. */
    public static RunSummary current(RunSummary run, Caller caller) {
        if (run.remoteFolder() == null || run.state() == RunSummary.State.RUNNING) {
            return run;
        }
        try {
            return Backends.remoteRun(run, caller)
                    .map(found -> found.currentSummary(run))
                    .orElse(run);
        } catch (SalvoException e) {
            caller.tell("warning: run " + run.id() + " may be further than is shown: " + e.getMessage());
            return run;
        }
    }

    /** As {@link History#read}, with the attempts that only the back end has. */
    public static Snapshot read(RunSummary run, History history, Caller caller) {
        Snapshot snapshot = history.read(run);
        try {
            if (run.remoteFolder() != null && !history.isLive(run.id())) {
                Backends.remoteRun(run, caller).ifPresent(found -> found.extend(snapshot, new TaskListener() {}));
            }
            return snapshot;
        } catch (RuntimeException e) {
            snapshot.close();
            throw e;
        }
    }

    /** The run's attempts with their output, also those that only the back end has. */
    public static RunOutput readOutput(RunSummary run, History history, Caller caller) {
        return history.readOutput(run, remoteAttempts(run, history, caller));
    }

    /** As {@link #readOutput}, for one of the runs in a snapshot that is open already. */
    public static KeptOutput keptOutput(Snapshot snapshot, RunSummary run, History history, Caller caller) {
        return history.keptOutput(snapshot, run.id(), remoteAttempts(run, history, caller));
    }

    private static @Nullable BiConsumer<Snapshot, TaskListener> remoteAttempts(
            RunSummary run, History history, Caller caller) {
        Optional<RemoteRun> remote = run.remoteFolder() == null || history.isLive(run.id())
                ? Optional.empty()
                : Backends.remoteRun(run, caller);
        return remote.isEmpty() ? null : remote.get()::extend;
    }

    /** The run's part on a back end, if it has running or queued jobs. New jobs start as those of a resume would. */
    public static Optional<RemoteRun> withJobs(RunSummary run, Caller caller) {
        Caller asInRun = run.origin() == null ? caller : run.origin().exportedTo(caller);
        return Backends.remoteRun(run, asInRun.in(FileNames.path(run.directory())))
                .filter(RemoteRun::hasJobs);
    }

    /** Returns whether the run had jobs to end. */
    public static boolean stop(String runId, History history, Caller caller) {
        return history.withRemoteFolders(List.of(runId)).stream()
                .flatMap(run -> Backends.remoteRun(run, caller).stream())
                .anyMatch(RemoteRun::stop);
    }

    /** Those of these runs that have no running or queued job. The user is told of the others. */
    public static List<String> withoutJobs(List<String> runIds, History history, Caller caller) {
        List<String> idle = new ArrayList<>(runIds);
        for (RunSummary run : history.withRemoteFolders(runIds)) {
            if (Backends.remoteRun(run, caller).filter(RemoteRun::hasJobs).isPresent()) {
                caller.tell("run " + run.id() + " is still on the cluster. End it with `salvo stop " + run.id() + "`.");
                idle.remove(run.id());
            }
        }
        return idle;
    }

    /** Deletes runs with their remote folders, and returns those that are gone. */
    public static List<String> delete(List<String> runIds, History history, Caller caller) {
        List<RunSummary> remote = history.withRemoteFolders(runIds);
        List<String> gone = history.pruner().delete(runIds);
        for (RunSummary run : remote) {
            if (gone.contains(run.id())) {
                Backends.remoteRun(run, caller).ifPresent(RemoteRun::delete);
            }
        }
        return gone;
    }
}
