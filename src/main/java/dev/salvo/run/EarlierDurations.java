package dev.salvo.run;

import dev.salvo.backend.RemoteRuns;
import dev.salvo.history.History;
import dev.salvo.history.Origin;
import dev.salvo.history.RunRecord;
import dev.salvo.history.RunSummary;
import dev.salvo.history.Snapshot;
import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.plan.DurationEstimate;
import dev.salvo.plan.Plan;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.Outcome;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads how long tasks took in the latest runs of the same command or job. The latest may have had only some of the
 * rows, as a rerun of failures has, so the runs before it are asked for the others.
 */
final class EarlierDurations implements DurationEstimate.Source {
    /** Opening a run's store delays the first task. */
    private static final int MAX_RUNS_READ = 5;

    private final Plan plan;
    private final @Nullable Origin origin;
    private final @Nullable RunRecord current;
    private final Caller caller;

    /** @param current the run that asks; null for a dry run */
    EarlierDurations(Plan plan, @Nullable Origin origin, @Nullable RunRecord current, Caller caller) {
        this.plan = plan;
        this.origin = origin;
        this.current = current;
        this.caller = caller;
    }

    @Override
    public void addDurationsTo(Map<List<String>, DurationEstimate> estimates) {
        Map<List<String>, DurationEstimate> unmeasured = new HashMap<>(estimates);
        int runsRead = 0;
        for (Map.Entry<String, Supplier<Snapshot>> run : similarRuns().entrySet()) {
            try (Snapshot snapshot = run.getValue().get()) {
                snapshot.replay(run.getKey(), readerInto(unmeasured));
            } catch (SalvoException goneOrDamaged) {
                // Deleting a checkpoint is how one starts over, and the order of starts is no reason to fail.
                continue;
            }
            unmeasured.values().removeIf(DurationEstimate::isMeasured);
            if (unmeasured.isEmpty() || ++runsRead == MAX_RUNS_READ) {
                return;
            }
        }
    }

    /** How to open each run, by its id, newest first. */
    private Map<String, Supplier<Snapshot>> similarRuns() {
        Map<String, Supplier<Snapshot>> runs = new TreeMap<>(Comparator.reverseOrder());
        History history = new History(caller);
        String command = RunSummary.commandOf(plan);
        history.runs()
                .filter(run -> run.command().equals(command)
                        || (origin != null && run.isOfJob(origin.job()))
                        || run.id().equals(plan.rerunOf()))
                .filter(run -> hasAttempts(run) && (current == null || !run.id().equals(current.id())))
                .forEach(run -> runs.put(run.id(), () -> RemoteRuns.read(run, history, caller)));
        if (current != null) {
            // The run's own earlier invocations, and the runs in its checkpoint, which the history may lack.
            for (String id : current.earlierRuns()) {
                runs.put(id, current::snapshot);
            }
        }
        return runs;
    }

    /** A detached run's summary does not count what the cluster has done since. */
    private static boolean hasAttempts(RunSummary run) {
        return run.counts().succeeded() + run.counts().failed() > 0 || run.remoteFolder() != null;
    }

    private static LedgerEntries.Reader readerInto(Map<List<String>, DurationEstimate> estimates) {
        return new LedgerEntries.Reader() {
            @Override
            public void ended(long task, Outcome.Status status, Supplier<AttemptEnded> attempt) {
                AttemptEnded ended = attempt.get();
                DurationEstimate estimate = estimates.get(ended.start().values());
                if (estimate != null) {
                    estimate.add(ended.duration(), status == Outcome.Status.SUCCEEDED);
                }
            }
        };
    }
}
