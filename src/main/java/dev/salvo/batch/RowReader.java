package dev.salvo.batch;

import dev.salvo.history.RunRecord;
import dev.salvo.history.ledger.PastTasks;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.Row;
import dev.salvo.plan.Arrangement;
import dev.salvo.plan.ExistingPaths;
import dev.salvo.plan.Plan;
import dev.salvo.plan.TaskKeys;
import dev.salvo.process.Dispatcher;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.task.TaskCounter;
import dev.salvo.task.TaskKey;
import dev.salvo.template.Bindings;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.batch.infrastructure.item.ItemReader;

/**
 * The job's reader, shared by all partitions: the rows whose tasks have still to run. It keeps no position of its own.
 * A restart reads from the first row again, and the ledger says which to pass over.
 */
public final class RowReader implements ItemReader<RowReader.Item> {
    /** A row that has its place in the order of starts. */
    public record Item(long place, long number, @Nullable TaskKey key, Row row) {}

    private final CountedRows rows;
    private final PastTasks past;
    private final Dispatcher dispatcher;
    private final TaskCounter counter;
    private final Runnable betweenStages;
    private final @Nullable TaskKeys keys;
    private final @Nullable Function<Bindings, String> stageOf;
    private final @Nullable ExistingPaths existing;
    private @Nullable String stage;
    private boolean stageIsNew;
    private boolean ended;
    private volatile @Nullable SalvoException inputFault;

    public RowReader(
            Plan plan,
            List<Column> columns,
            CountedRows rows,
            RunRecord record,
            Dispatcher dispatcher,
            TaskCounter counter,
            Runnable betweenStages,
            Caller caller) {
        this.rows = rows;
        this.past = record.past();
        this.dispatcher = dispatcher;
        this.counter = counter;
        this.betweenStages = betweenStages;
        Arrangement arrangement = plan.arrangement();
        keys = record.isCheckpoint() ? new TaskKeys(plan, columns) : null;
        stageOf = arrangement.stageBy() == null ? null : arrangement.stageBy().compile();
        existing = arrangement.skipExisting() == null ? null : new ExistingPaths(arrangement.skipExisting(), caller);
    }

    /** On this machine, null only once every task has ended, so that the step ends with them. */
    @Override
    public synchronized @Nullable Item read() {
        try {
            Item item = ended ? null : next();
            if (item != null) {
                return item;
            }
        } catch (SalvoException e) {
            // The tasks before a bad line are sound, and are seen to their end.
            inputFault = e;
        } catch (RuntimeException e) {
            dispatcher.abort(e);
        }
        ended = true;
        dispatcher.endInput();
        return null;
    }

    private @Nullable Item next() {
        for (Row row = rows.next(); row != null; row = rows.next()) {
            PastTasks.Identity identity = keys == null ? null : past.identify(keys.of(row));
            long number = identity == null ? rows.position() : identity.number();
            awaitStage(row, number);
            if (past.hasSucceededInThisRun(number) || past.isHandedOut(number)) {
                continue;
            }
            if (past.hasSucceeded(number) || isMadeAlready(row, number)) {
                counter.skip();
                continue;
            }
            OptionalLong place = dispatcher.reserve();
            if (place.isEmpty()) {
                return null;
            }
            if (stageIsNew && place.getAsLong() > 0) {
                betweenStages.run();
            }
            stageIsNew = false;
            return new Item(place.getAsLong(), number, identity == null ? null : identity.key(), row);
        }
        return null;
    }

    private void awaitStage(Row row, long number) {
        if (stageOf != null) {
            String next = stageOf.apply(new Bindings(row, number, ""));
            if (!next.equals(stage)) {
                dispatcher.endStage();
                stageIsNew = true;
            }
            stage = next;
        }
    }

    private boolean isMadeAlready(Row row, long number) {
        if (existing == null || past.hasStarted(number)) {
            return false;
        }
        // As late as can be, since an earlier task may make the path. One that is only half made now must not count
        // once the run is halted.
        dispatcher.awaitFreeSlot();
        return !dispatcher.isHalted() && existing.exists(row, number);
    }

    /** What was wrong with input that was read while tasks already ran. */
    public Optional<SalvoException> inputFault() {
        return Optional.ofNullable(inputFault);
    }
}
