package dev.salvo.cli;

import dev.salvo.backend.slurm.Submission;
import dev.salvo.history.History;
import dev.salvo.history.RunSummary;
import dev.salvo.history.Snapshot;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What the history's commands add for runs that have tasks or results on a cluster. None of it merges them. */
final class ClusterRuns {
    private ClusterRuns() {}

    /** The run as it is now. One that a salvo follows is so already. */
    static RunSummary current(RunSummary run, Caller caller) {
        if (run.spool() == null || run.state() == RunSummary.State.RUNNING) {
            return run;
        }
        try {
            return submission(run, caller).map(found -> found.survey(run)).orElse(run);
        } catch (SalvoException e) {
            caller.tell("warning: run " + run.id() + " may be further than is shown: " + e.getMessage());
            return run;
        }
    }

    /** As {@link History#read}, with the attempts that only the cluster's files have. */
    static Snapshot read(RunSummary run, History history, Caller caller) {
        Snapshot snapshot = history.read(run);
        try {
            if (run.spool() != null && !history.isLive(run.id())) {
                submission(run, caller).ifPresent(found -> found.extend(snapshot));
            }
            return snapshot;
        } catch (RuntimeException e) {
            snapshot.close();
            throw e;
        }
    }

    /** Returns whether the run had jobs to end. */
    static boolean stop(String runId, History history, Caller caller) {
        return history.withSpools(List.of(runId)).stream()
                .flatMap(run -> submission(run, caller).stream())
                .anyMatch(Submission::stop);
    }

    static List<String> withoutJobs(List<String> runIds, History history, Caller caller) {
        List<String> idle = new ArrayList<>(runIds);
        for (RunSummary run : history.withSpools(runIds)) {
            if (submission(run, caller).filter(Submission::hasJobs).isPresent()) {
                caller.tell("run " + run.id() + " is still on the cluster. End it with `salvo stop " + run.id() + "`.");
                idle.remove(run.id());
            }
        }
        return idle;
    }

    /** Deletes runs with their spools, and returns those that are gone. */
    static List<String> delete(List<String> runIds, History history, Caller caller) {
        List<RunSummary> withSpools = history.withSpools(runIds);
        List<String> gone = history.pruner().delete(runIds);
        for (RunSummary run : withSpools) {
            if (gone.contains(run.id())) {
                submission(run, caller).ifPresent(Submission::delete);
            }
        }
        return gone;
    }

    private static Optional<Submission> submission(RunSummary run, Caller caller) {
        return Submission.in(run.spool(), caller);
    }
}
