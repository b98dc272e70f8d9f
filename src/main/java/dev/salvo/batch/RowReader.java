package dev.salvo.batch;

import static java.util.Objects.requireNonNull;

import dev.salvo.history.RunRecord;
import dev.salvo.history.ledger.PastTasks;
import dev.salvo.history.ledger.RestartPosition;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.Arrangement;
import dev.salvo.plan.DueRow;
import dev.salvo.plan.LongestFirst;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Secrets;
import dev.salvo.plan.records.DoneElsewhere;
import dev.salvo.plan.records.DoneTasks;
import dev.salvo.process.Dispatcher;
import dev.salvo.staging.OutputLookup;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.task.ChainLink;
import dev.salvo.task.TaskCounter;
import dev.salvo.task.TaskKey;
import dev.salvo.template.Bindings;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.core.scope.context.StepSynchronizationManager;
import org.springframework.batch.core.step.StepExecution;
import org.springframework.batch.infrastructure.item.ExecutionContext;
import org.springframework.batch.infrastructure.item.ItemStreamReader;

/**
 * The job's reader, shared by all partitions: it gives the rows whose tasks have still to run.
 *
 * <p>Tasks end out of order, so the position that it saves is not the last row read but the ledger's
 * {@link RestartPosition}. On a restart, {@link Restart#savedPosition} loads it into the {@link PastTasks}, and the reader
 * jumps over the rows that have succeeded.
 */
public final class RowReader implements ItemStreamReader<RowReader.Item> {
    /**
     * A row that has its place in the order of starts, and perhaps a reason why it must not run.
     *
     * @param link null unless the row is part of a chain
     */
    public record Item(
            long place,
            long number,
            @Nullable TaskKey key,
            Row row,
            @Nullable String refusal,
            @Nullable ChainLink link) {}

    private final Inputs inputs;
    private final CountedRows rows;
    private final @Nullable LongestFirst longestFirst;
    private final RunRecord record;
    private final PastTasks past;
    private final Dispatcher dispatcher;
    private final TaskCounter counter;
    private final Runnable betweenStages;
    private final Secrets secrets;
    private final @Nullable CheckpointMatcher checkpoint;

    /** Null unless this resumes a run over a stream's blocks. */
    private final @Nullable StreamMatcher stream;

    private final @Nullable Function<Bindings, String> stageOf;
    private final @Nullable Function<Bindings, String> chainOf;
    private final RowFiles files;
    private final @Nullable DoneTasks done;
    private final Consumer<String> notices;
    private final Stages stages;
    private final LongUnaryOperator taskNumbers;
    private final boolean isSubset;
    private boolean stageIsNew;
    private boolean ended;
    private volatile @Nullable SalvoException inputFault;

    public RowReader(
            Plan plan,
            Inputs inputs,
            CountedRows rows,
            @Nullable StreamMatcher stream,
            @Nullable LongestFirst longestFirst,
            RunRecord record,
            Dispatcher dispatcher,
            TaskCounter counter,
            Runnable betweenStages,
            Consumer<String> notices,
            BiPredicate<Path, Row> isUnfinished,
            Caller caller) {
        this.inputs = inputs;
        this.rows = rows;
        this.stream = stream;
        this.longestFirst = longestFirst;
        this.record = record;
        this.past = record.past();
        this.dispatcher = dispatcher;
        this.counter = counter;
        this.betweenStages = betweenStages;
        this.stages = new Stages(past);
        Arrangement arrangement = plan.arrangement();
        this.notices = notices;
        secrets = new Secrets(plan);
        taskNumbers = arrangement.taskNumbers();
        isSubset = arrangement.subset() != null;
        chainOf = arrangement.chainBy() == null ? null : arrangement.chainBy().compile();
        checkpoint = record.isCheckpoint() ? new CheckpointMatcher(plan, inputs, record, notices) : null;
        stageOf = arrangement.stageBy() == null ? null : arrangement.stageBy().compile();
        files = new RowFiles(plan, record, stages, dispatcher, notices, isUnfinished, caller);
        DoneElsewhere elsewhere = arrangement.done();
        done = elsewhere == null ? null : new DoneTasks(elsewhere, plan, inputs.columns(), notices);
    }

    /** Not synchronized, because the other partition may be waiting in {@link #read} for a slot or for stdin. */
    @Override
    public void update(ExecutionContext context) {
        if (!record.isCheckpoint()) {
            PositionContext.put(context, record.id(), record.ledger().position());
        }
    }

    /** In a local run, this returns null only once every task has ended, so that the step ends with its tasks. */
    @Override
    public synchronized @Nullable Item read() {
        try {
            Item item = ended ? null : next();
            if (item != null) {
                return item;
            }
        } catch (SalvoException e) {
            // The rows before a bad line are valid, so their tasks still run to the end.
            inputFault = secrets.masked(e);
        } catch (RuntimeException e) {
            dispatcher.abort(e);
        }
        ended = true;
        dispatcher.endInput();
        return null;
    }

    private @Nullable Item next() {
        DueRow due = longestFirst == null ? nextDue() : longestFirst.next(this::nextDue);
        if (due == null) {
            return null;
        }
        OptionalLong place = dispatcher.reserve();
        if (place.isEmpty()) {
            return null;
        }
        if (stageIsNew && place.getAsLong() > 0) {
            betweenStages.run();
        }
        stageIsNew = false;
        return new Item(place.getAsLong(), due.number(), due.key(), due.row(), due.refusal(), due.link());
    }

    private @Nullable DueRow nextDue() {
        for (Row row = nextRow(); row != null; row = rowAfterSkipping(row)) {
            PastTasks.Identity identity = checkpoint == null ? null : checkpoint.identify(row);
            long number = identity == null ? taskNumbers.applyAsLong(rows.position()) : identity.number();
            awaitStage(row, number);
            OutputLookup.Claim claim = files.claimOutputs(row, number);
            String refusal = claim == null ? null : claim.refusal();
            if (isDoneInThisRun(row, number)) {
                continue;
            }
            // The task's earlier success or output is then that of a block with other content.
            boolean mustRun = stream != null && checkpoint == null && past.hasStarted(number);
            // Declared outputs decide alone, so that a checkpoint does not hide one that is missing or too old.
            boolean hasSucceeded = (claim == null && hasSucceeded(row, number)) || isDoneElsewhere(row, number);
            // A chained row's files may be made by the rows before it, so they are judged when its turn has come.
            if (!mustRun && (hasSucceeded || (chainOf == null && files.areDone(claim, row, number)))) {
                countSkipped();
                continue;
            }
            if (row.isSkipped(number)) {
                countSkipped();
                continue;
            }
            ChainLink link = chainLink(row, number, claim);
            return new DueRow(number, identity == null ? null : identity.key(), row, refusal, link);
        }
        if (checkpoint != null) {
            checkpoint.endOfRows();
        }
        // The rows also end before the stream does, when the run is halted or has a limit.
        if (stream != null && inputs.rows().count().equals(OptionalLong.of(rows.position()))) {
            stream.checkEnd();
        }
        return null;
    }

    private @Nullable ChainLink chainLink(Row row, long number, OutputLookup.@Nullable Claim claim) {
        return chainOf == null
                ? null
                : new ChainLink(chainOf.apply(new Bindings(row, number, "")), () -> files.areDone(claim, row, number));
    }

    private boolean isDoneInThisRun(Row row, long number) {
        if (stream == null) {
            return past.hasSucceededInThisRun(number) || past.isHandedOut(number);
        }
        StreamMatcher.Match match = stream.match(row, number, notices);
        if (match == StreamMatcher.Match.SAME_TASK) {
            counter.countEarlierSuccess();
        } else if (match == StreamMatcher.Match.OTHER_TASK) {
            countSkipped();
        }
        return match != StreamMatcher.Match.NONE;
    }

    /** The results of a task that this run has started may be those of its own failure. */
    private boolean isDoneElsewhere(Row row, long number) {
        return done != null && !past.hasStarted(number) && done.contains(row, number);
    }

    private @Nullable Row rowAfterSkipping(Row skipped) {
        inputs.passOver(skipped);
        return nextRow();
    }

    private boolean hasSucceeded(Row row, long number) {
        return checkpoint == null ? past.hasSucceeded(number) : checkpoint.hasSucceeded(row, number);
    }

    private @Nullable Row nextRow() {
        // Every row is needed for a checkpoint's keys and a stream's checksums, to see where a stage ends, and to see
        // who owns an output.
        // In a subset, the next row need not have the next number.
        if (checkpoint == null && stream == null && stageOf == null && !files.declaresOutputs() && !isSubset) {
            long succeeded = past.consecutiveSuccessesFrom(rows.position() + 1);
            if (succeeded > 0) {
                rows.skip(succeeded);
            }
        }
        return rows.next();
    }

    /**
     * Counts a skipped row as read and filtered in the calling partition's step. Filtering it in the processor would cost
     * a chunk for each row, and a checkpoint may skip millions.
     */
    private void countSkipped() {
        counter.skip();
        StepExecution step =
                requireNonNull(StepSynchronizationManager.getContext()).getStepExecution();
        step.setReadCount(step.getReadCount() + 1);
        step.setFilterCount(step.getFilterCount() + 1);
    }

    private void awaitStage(Row row, long number) {
        if (stageOf == null) {
            return;
        }
        String stage = stageOf.apply(new Bindings(row, number, ""));
        if (stages.isNew(stage)) {
            dispatcher.endStage();
            stageIsNew = true;
        }
        stages.add(stage, number);
    }

    public Stages stages() {
        return stages;
    }

    /** What was wrong with input that was read while tasks already ran. */
    public Optional<SalvoException> inputFault() {
        return Optional.ofNullable(inputFault);
    }
}
