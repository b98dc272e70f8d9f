package dev.salvo.history;

import dev.salvo.config.OutputLimits;
import dev.salvo.history.activity.Watchers;
import dev.salvo.history.kept.OutputKeeper;
import dev.salvo.history.ledger.BlockLog;
import dev.salvo.history.ledger.Ledger;
import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.history.ledger.PastTasks;
import dev.salvo.history.ledger.RestartPosition;
import dev.salvo.history.store.Store;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Presentation;
import dev.salvo.system.Caller;
import dev.salvo.system.PrivateFiles;
import dev.salvo.task.Counts;
import dev.salvo.task.Pace;
import dev.salvo.task.TaskCounter;
import dev.salvo.task.TaskListener;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A run's record, open and locked by the salvo that runs it. */
public final class RunRecord implements AutoCloseable {
    private Plan plan;
    private final Store store;
    private final @Nullable LockedRun locked;
    private final PastTasks past = new PastTasks();
    private final List<String> earlierRuns;
    private final Ledger ledger;
    private final OutputKeeper output;
    private final Watchers watchers = new Watchers();
    private RunSummary summary;
    private boolean isCommitting;

    private RunRecord(
            RunSummary summary,
            Plan plan,
            Store store,
            @Nullable LockedRun locked,
            boolean isNew,
            RestartPosition position,
            OutputLimits limits) {
        this.summary = summary;
        this.output = new OutputKeeper(locked == null ? null : locked.outputLog(), limits);
        this.plan = plan;
        this.store = store;
        this.locked = locked;
        earlierRuns =
                summary.checkpoint() != null ? PlanTable.runIds(store) : isNew ? List.of() : List.of(summary.id());
        past.restore(position);
        long blocks = 0;
        for (String runId : earlierRuns) {
            boolean isThisRun = runId.equals(summary.id());
            LedgerEntries.Reader reader = past.reader(isThisRun);
            long count = new BlockLog(store, runId, BlockLog.LEDGER)
                    .replayFrom(position.ledgerBlocks(), block -> LedgerEntries.read(block, reader));
            blocks = isThisRun ? count : blocks;
        }
        summary.checkLedgerLength(store, blocks);
        ledger = new Ledger(store, summary.id(), blocks, writesAhead(plan));
        if (summary.checkpoint() == null) {
            ledger.trackPosition(position, past);
        }
    }

    private static boolean writesAhead(Plan plan) {
        return plan.arrangement().skipExisting() != null;
    }

    static RunRecord create(
            RunSummary summary, Plan plan, Store store, @Nullable LockedRun locked, OutputLimits limits) {
        RunRecord record = new RunRecord(summary, plan, store, locked, true, RestartPosition.START, limits);
        if (store.isDurable()) {
            PlanTable.save(store, summary.id(), plan);
        }
        return record;
    }

    static RunRecord reopen(
            RunSummary summary, Store store, LockedRun locked, RestartPosition position, OutputLimits limits) {
        return new RunRecord(summary, PlanTable.load(store, summary.id()), store, locked, false, position, limits);
    }

    public String id() {
        return summary.id();
    }

    public Optional<Origin> origin() {
        return Optional.ofNullable(summary.origin());
    }

    public Plan plan() {
        return plan;
    }

    public Store store() {
        return store;
    }

    public Ledger ledger() {
        return ledger;
    }

    /** Records attempts: first their output, so that the ledger never has a result without it. */
    public TaskListener listener() {
        return TaskListener.all(List.of(output, ledger, watchers.listener()));
    }

    public boolean keepsOutput(Plan current) {
        return output.keepFor(current) != Presentation.Keep.NONE;
    }

    /** See {@link OutputKeeper#begin}. To be called before any attempt is heard of. */
    public void keepOutput(Plan current, boolean isDirect, Consumer<String> notices) {
        output.begin(current, isDirect, ledger.blocks(), notices);
    }

    public Watchers watchers() {
        return watchers;
    }

    /** How many bytes of output this invocation has added to the history. */
    public long keptBytes() {
        return output.storedBytes();
    }

    /** Has {@code action} run between the taking of results and their commit, when their output is stored too. */
    public void beforeResultsAreCommitted(Runnable action) {
        ledger.beforeResultsAreCommitted(() -> {
            action.run();
            output.flush();
        });
    }

    public PastTasks past() {
        return past;
    }

    /** Whether tasks are known by their content, rather than by their position. */
    public boolean isCheckpoint() {
        return summary.checkpoint() != null;
    }

    /** Whether the run is in the history. */
    public boolean isListed() {
        return locked != null;
    }

    /** None for a run that stays out of the history, or that is in PostgreSQL with no folder to write in. */
    public Optional<RunFolder> folder() {
        return locked == null ? Optional.empty() : locked.folder();
    }

    /** Sets where notices of a database outage go, and how to tell that salvo is stopping and should not wait long. */
    public void duringOutages(Consumer<String> notices, BooleanSupplier isStopping) {
        if (locked != null) {
            locked.duringOutages(notices, isStopping);
        }
    }

    /** The runs whose earlier results count: this one if it is resumed, and the others in its checkpoint. */
    public List<String> earlierRuns() {
        return earlierRuns;
    }

    /** Where a remote back end has tasks or results of the run that the ledger lacks. */
    public Optional<String> remoteFolder() {
        return Optional.ofNullable(summary.remoteFolder());
    }

    /** Goes on record with the next summary. To be called before any attempt is heard of. */
    public synchronized void useRemoteFolder(String folder, boolean isInUseAlready) {
        summary = summary.withRemoteFolder(folder);
        ledger.expectRemoteAttempts(isInUseAlready);
    }

    /** Goes on record with the next summary. */
    public synchronized void forgetRemoteFolder() {
        summary = summary.withRemoteFolder(null);
    }

    /** Makes this the plan that later invocations start from. */
    public synchronized void replacePlan(Plan other) {
        PlanTable.replace(store, id(), other);
        store.sync();
        if (!other.task().command().source().equals(plan.task().command().source())) {
            summary = summary.withCommand(RunSummary.commandOf(other), Instant.now());
            if (locked != null) {
                locked.publish(summary);
            }
        }
        plan = other;
        if (writesAhead(other) && summary.remoteFolder() == null) {
            ledger.writeAhead();
        }
    }

    /** Streams what the ledger has of this run so far. */
    public void replay(LedgerEntries.Reader reader) {
        new BlockLog(store, id(), BlockLog.LEDGER).replay(block -> LedgerEntries.read(block, reader));
    }

    /** A view of all runs in this record's store. Closing it leaves the store open. */
    public Snapshot snapshot() {
        return new Snapshot(store, false);
    }

    /** Saves a new run's input: files now, and stdin as it arrives. */
    public void save(Inputs inputs) {
        if (store.isDurable()) {
            RunParameters.save(store, id(), inputs.columns());
        }
        ledger.saveInputsWithEachCommit(id(), inputs);
        ledger.commit(inputs.isComplete() || inputs.recordings().size() > 1);
    }

    public Inputs restoreInputs(Caller caller) {
        return Inputs.restore(plan.source(), caller, (index, sink) -> new BlockLog(store, id(), index).replay(sink));
    }

    /** Puts the run on record as running, and from now on commits the ledger and renews the summary in the background. */
    public synchronized void startCommitting(TaskCounter counter, LiveRun run, Consumer<RuntimeException> onFailure) {
        store.sync();
        publishRunning(run.pollPace(), counter.counts(), 0);
        isCommitting = true;
        CommitLoop.start(renewSummary -> commitOnce(counter, renewSummary, run), onFailure);
    }

    private synchronized boolean commitOnce(TaskCounter counter, boolean renewSummary, LiveRun run) {
        if (!isCommitting) {
            return false;
        }
        if (locked != null) {
            locked.checkStillHeld();
        }
        store.checkStillHeld();
        // Taken first, so that the summary never counts a result that the ledger lacks.
        Counts counts = counter.counts();
        ledger.commit(false);
        output.showRunning();
        Pace pace = run.pollPace();
        boolean hasChanged = !(counts.equals(summary.counts()) && pace.equals(summary.pace()));
        boolean isWatched = renewSummary && locked != null && locked.isActivityRequested();
        // The rate falls while no task ends, which only a watcher needs to see.
        if (isWatched || (renewSummary && hasChanged)) {
            publishRunning(pace, counts, counter.rate());
        }
        if (locked != null) {
            if (isWatched) {
                watchers.answer(locked.activity(), output::latestOutput);
            }
            RunRequests.passOn(locked, run, adjusted -> publishRunning(adjusted, summary.counts(), summary.rate()));
        }
        return isCommitting;
    }

    private void publishRunning(Pace pace, Counts counts, double rate) {
        summary = summary.withPace(pace);
        publish(RunSummary.State.RUNNING, counts, rate, null);
    }

    /** Ends the background work, and puts every result and all input so far on disk. */
    public synchronized void stopCommitting() {
        isCommitting = false;
        ledger.commit(true);
        output.finish();
        watchers.finish();
    }

    /** Records how this invocation ended; without an exit status, the run continues on a remote back end. */
    public synchronized void finish(RunSummary.State state, TaskCounter counter, @Nullable Integer exitStatus) {
        store.sync();
        publish(state, counter.counts(), counter.rate(), exitStatus);
        if (state == RunSummary.State.SUCCEEDED && isCheckpoint()) {
            // Delete the saved inputs: nothing reads them again, and the checkpoint would grow with every run.
            BlockLog.keepOnlyResults(store, id());
        }
    }

    private void publish(RunSummary.State state, Counts counts, double rate, @Nullable Integer exitStatus) {
        summary = summary.at(state, counts, rate, ledger.blocks(), exitStatus);
        if (locked != null) {
            locked.publish(summary);
        }
    }

    @Override
    public synchronized void close() {
        isCommitting = false;
        output.close();
        store.close();
        PrivateFiles.closeQuietly(locked);
    }
}
