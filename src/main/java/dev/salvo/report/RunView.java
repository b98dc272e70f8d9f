package dev.salvo.report;

import dev.salvo.history.RunParameters;
import dev.salvo.history.RunSummary;
import dev.salvo.history.Snapshot;
import dev.salvo.history.activity.Activity;
import dev.salvo.history.activity.ActivityTracker;
import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.history.ledger.NumberSet;
import dev.salvo.output.TaskLabels;
import dev.salvo.plan.Plan;
import dev.salvo.system.Caller;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Counts;
import dev.salvo.task.Outcome;
import dev.salvo.task.TaskKey;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The state of a run's tasks, from its ledger. The ledger is newer than the summary, and keeps failures on a resume.
 */
public final class RunView {
    private final RunSummary summary;
    private final Snapshot snapshot;
    private final Supplier<RunParameters> parameterLoader;
    private @Nullable RunParameters parameters;
    private final NumberSet succeeded = new NumberSet();

    /** For each invocation, the tasks whose latest attempt failed in it. */
    private final List<NumberSet> failed = new ArrayList<>(List.of(new NumberSet()));

    private final Map<Long, AttemptStarted> unended = new HashMap<>();
    private long attempts;
    private long highestStartedTask;

    /** The snapshot must stay open while this is in use. */
    public RunView(RunSummary summary, Snapshot snapshot) {
        this(summary, snapshot, () -> RunParameters.UNKNOWN);
    }

    /** A view that lists values by name. It reads the names only when they are needed. */
    public static RunView withNames(RunSummary summary, Snapshot snapshot, Caller caller) {
        return new RunView(summary, snapshot, () -> snapshot.parameters(summary.id(), caller));
    }

    /** Names a run's tasks by their values, with the names of its parameters. */
    public static TaskLabels labelsOf(RunSummary summary, Snapshot snapshot, Caller caller) {
        return new TaskLabels(snapshot.parameters(summary.id(), caller).columns());
    }

    private RunView(RunSummary summary, Snapshot snapshot, Supplier<RunParameters> parameterLoader) {
        this.parameterLoader = parameterLoader;
        this.summary = summary;
        this.snapshot = snapshot;
        replay(new LedgerEntries.Reader() {
            @Override
            public void resumed() {
                failed.add(new NumberSet());
                unended.clear();
            }

            @Override
            public void started(long task, @Nullable TaskKey key, int attempt, int slot, long epochMicros) {
                attempts++;
                highestStartedTask = Math.max(highestStartedTask, task);
                for (NumberSet tasks : failed) {
                    tasks.remove(task);
                }
            }

            @Override
            public void stillRunning(AttemptStarted start) {
                unended.put(start.task(), start);
            }

            @Override
            public void ended(long task, Outcome.Status status, Supplier<AttemptEnded> attempt) {
                unended.remove(task);
                if (status == Outcome.Status.SUCCEEDED) {
                    succeeded.add(task);
                } else if (!isSuccess() && attempt.get().isFinalFailure()) {
                    failed.get(failed.size() - 1).add(task);
                }
            }
        });
    }

    /** A successful run may still have failures in its ledger, if another run of its checkpoint did those tasks. */
    private boolean isSuccess() {
        return summary.state() == RunSummary.State.SUCCEEDED;
    }

    public RunSummary summary() {
        return summary;
    }

    public RunParameters parameters() {
        if (parameters == null) {
            parameters = parameterLoader.get();
        }
        return parameters;
    }

    public Plan plan() {
        return snapshot.plan(summary.id());
    }

    public boolean isLive() {
        return summary.state() == RunSummary.State.RUNNING;
    }

    public Counts counts() {
        long failures = failed.stream().mapToLong(NumberSet::size).sum();
        Counts last = summary.counts();
        return new Counts(
                last.total(),
                succeeded.size(),
                failures,
                last.skipped(),
                isLive() ? unended.size() : 0,
                last.blocked());
    }

    /** Whether the task's last attempt failed, and is not to be retried. */
    public boolean hasFailed(long task) {
        return failed.stream().anyMatch(tasks -> tasks.contains(task));
    }

    /** Zero if no task has started. */
    public long highestStartedTask() {
        return highestStartedTask;
    }

    /** How many attempts were started, in all invocations. */
    public long attempts() {
        return attempts;
    }

    /** The longest running first. */
    List<AttemptStarted> running() {
        return isLive()
                ? unended.values().stream()
                        .sorted(Comparator.comparing(AttemptStarted::time).thenComparingLong(AttemptStarted::task))
                        .toList()
                : List.of();
    }

    /** For a run with no live salvo to ask, as on a cluster. The ledger has no output of running tasks. */
    public Activity activity(TaskLabels labels) {
        ActivityTracker tracker = new ActivityTracker();
        forEachFailure(tracker::ended);
        running().forEach(tracker::started);
        return tracker.activity(labels, start -> "");
    }

    /** The last attempts of the failed tasks with the lowest numbers. */
    List<AttemptEnded> firstFailures(int limit) {
        TreeMap<Long, AttemptEnded> first = new TreeMap<>();
        forEachFailure(failure -> {
            first.put(failure.start().task(), failure);
            if (first.size() > limit) {
                first.pollLastEntry();
            }
        });
        return List.copyOf(first.values());
    }

    /** The last attempt of each failed task. They are read again rather than kept, as there may be millions. */
    public void forEachFailure(Consumer<AttemptEnded> sink) {
        if (counts().failed() == 0) {
            return;
        }
        replay(new LedgerEntries.Reader() {
            private int invocation;

            @Override
            public void resumed() {
                invocation++;
            }

            @Override
            public void ended(long task, Outcome.Status status, Supplier<AttemptEnded> attempt) {
                AttemptEnded end = failed.get(invocation).contains(task) ? attempt.get() : null;
                if (end != null && end.isFinalFailure()) {
                    sink.accept(end);
                }
            }
        });
    }

    /** In the order in which they ended. */
    void forEachAttempt(Consumer<AttemptEnded> sink) {
        replay(new LedgerEntries.Reader() {
            @Override
            public void ended(long task, Outcome.Status status, Supplier<AttemptEnded> attempt) {
                sink.accept(attempt.get());
            }
        });
    }

    public void replay(LedgerEntries.Reader reader) {
        snapshot.replay(summary.id(), reader);
    }
}
