package dev.salvo.report.watch;

import dev.salvo.backend.RemoteRuns;
import dev.salvo.history.History;
import dev.salvo.history.RunSummary;
import dev.salvo.history.Snapshot;
import dev.salvo.history.WatchedRun;
import dev.salvo.history.activity.Activity;
import dev.salvo.history.activity.ActivityStore;
import dev.salvo.report.RunView;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Durations;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import dev.salvo.system.Threads;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Keeps a {@link WatchState} up to date, on a thread of its own so that a slow database or cluster never blocks a key. */
final class RunPoller implements AutoCloseable {
    /** Less than the time between a run's answers, so that it finds a request each time. */
    private static final long POLL_NANOS = 400_000_000;

    private static final Duration LONGEST_USUAL_SILENCE = Duration.ofSeconds(5);
    private static final Duration LONGEST_OUTAGE = Duration.ofMinutes(1);

    /** After an outage of its database, a run looks interrupted until it has connected again. */
    private static final Duration TIME_TO_RECONNECT = Duration.ofSeconds(15);

    private static final long SHORTEST_QUEUE_PAUSE_NANOS = 1_000_000_000;
    private static final long LONGEST_QUEUE_PAUSE_NANOS = 30_000_000_000L;

    /** A look at a detached run reads all its results, so the pauses grow with them. */
    private static final int PAUSE_PER_LOOK = 4;

    /** What the history and the cluster warn of. On stderr it would be drawn over. */
    private final ByteArrayOutputStream warnings = new ByteArrayOutputStream();

    private final Caller caller;
    private final History history;
    private final boolean wantsActivity;
    private final long beginNanos = System.nanoTime();
    private volatile WatchState state;
    private volatile @Nullable SalvoException failure;
    private volatile boolean isClosed;
    private @Nullable WatchedRun watched;
    private @Nullable Instant lastAnswer;
    private long lastAnswerNanos = beginNanos;
    private long lastSuccessNanos = beginNanos;
    private long lastOutageNanos = beginNanos - TIME_TO_RECONNECT.toNanos();

    RunPoller(RunSummary run, Caller caller, boolean wantsActivity) {
        this.caller = new Caller(
                caller.directory(), caller.environment(), caller.stdin(), caller.stdout(), warnings, caller.console());
        this.history = new History(this.caller);
        this.wantsActivity = wantsActivity;
        this.state = new WatchState(run, null, "");
        Threads.daemon("watch", this::pollUntilOver).start();
    }

    /** Throws if the run can no longer be read. */
    WatchState state() {
        SalvoException thrown = failure;
        if (thrown != null) {
            throw thrown;
        }
        return state;
    }

    private void pollUntilOver() {
        try {
            while (!isClosed && failure == null && state.isLive()) {
                LockSupport.parkNanos(pollThroughOutage());
            }
        } catch (RuntimeException | Error e) {
            failure = SalvoException.explained(e);
        } finally {
            PrivateFiles.closeQuietly(watched);
        }
    }

    /** Returns the pause before the next look. */
    private long pollThroughOutage() {
        try {
            long pause = poll();
            lastSuccessNanos = System.nanoTime() + pause;
            return pause;
        } catch (SalvoException e) {
            if (since(lastSuccessNanos).compareTo(LONGEST_OUTAGE) > 0) {
                throw e;
            }
            PrivateFiles.closeQuietly(watched);
            watched = null;
            lastOutageNanos = System.nanoTime();
            state = new WatchState(state.run(), state.activity(), "Trying again: " + e.getMessage());
            return POLL_NANOS;
        }
    }

    private long poll() {
        String runId = state.run().id();
        boolean isFirstLook = watched == null;
        if (watched == null) {
            watched = history.watch(runId);
        }
        RunSummary run = watched.summary().orElse(null);
        if (run == null) {
            failure = SalvoException.systemError("run " + runId + " has been deleted.");
        } else if (run.state() == RunSummary.State.RUNNING) {
            state = wantsActivity ? ask(run, watched.activity(), isFirstLook) : new WatchState(run, null, "");
        } else if (run.remoteFolder() != null) {
            return lookAtCluster(run);
        } else if (run.exit() != null || since(lastOutageNanos).compareTo(TIME_TO_RECONNECT) > 0) {
            state = new WatchState(run, null, "");
        }
        return POLL_NANOS;
    }

    /** @param isFirstLook an answer that is there already may be of any age, and is not shown */
    private WatchState ask(RunSummary run, ActivityStore store, boolean isFirstLook) {
        Activity activity = state.activity();
        Optional<Activity> answer = store.read().filter(found -> !found.time().equals(lastAnswer));
        if (answer.isPresent()) {
            lastAnswer = answer.get().time();
            lastAnswerNanos = System.nanoTime();
            activity = isFirstLook ? activity : answer.get();
        }
        try {
            store.request();
        } catch (SalvoException mayOnlyRead) {
            return new WatchState(run, null, "The tasks cannot be shown: " + mayOnlyRead.getMessage());
        }
        Duration silence = since(lastAnswerNanos);
        String warning = silence.compareTo(LONGEST_USUAL_SILENCE) < 0
                ? ""
                : "No answer from the run for " + Durations.format(silence.truncatedTo(ChronoUnit.SECONDS))
                        + ": it is suspended, or an older salvo runs it.";
        return new WatchState(run, activity, warning);
    }

    /** No salvo follows the run, so only its spool and the cluster's queue can tell. They are asked less and less often. */
    private long lookAtCluster(RunSummary stored) {
        long lookNanos = System.nanoTime();
        warnings.reset();
        RunSummary run = RemoteRuns.current(stored, caller);
        Activity activity = null;
        if (wantsActivity && run.state() == RunSummary.State.RUNNING) {
            try (Snapshot snapshot = RemoteRuns.read(run, history, caller)) {
                RunView view = new RunView(run, snapshot);
                activity = view.activity(RunView.labelsOf(run, snapshot, caller));
                // The view was read later than the summary, and the bar should agree with the lists.
                run = run.surveyed(run.state(), view.counts(), run.rate(), run.updated());
            }
        }
        state = new WatchState(
                run,
                activity,
                Bytes.decode(warnings.toByteArray()).lines().findFirst().orElse(""));
        long now = System.nanoTime();
        lastAnswerNanos = now;
        return Math.max(
                PAUSE_PER_LOOK * (now - lookNanos),
                Math.min(LONGEST_QUEUE_PAUSE_NANOS, SHORTEST_QUEUE_PAUSE_NANOS + (now - beginNanos) / 10));
    }

    private static Duration since(long nanos) {
        return Duration.ofNanos(System.nanoTime() - nanos);
    }

    @Override
    public void close() {
        isClosed = true;
    }
}
