package dev.salvo.history;

import dev.salvo.history.ledger.PastTasks;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.Plan;
import dev.salvo.plan.RowSubset;
import dev.salvo.plan.TaskKeys;
import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A recorded run's rows, made again from its saved inputs, with the numbers that their tasks have. */
public final class SavedRows implements AutoCloseable {
    /** A row, with its position among all the arranged rows, from 1, and the number of its task. */
    public record Entry(long position, long task, Row row) {}

    private final RunSummary run;
    private final Snapshot snapshot;
    private final Plan plan;
    private final Inputs inputs;

    private SavedRows(RunSummary run, Snapshot snapshot, Caller caller) {
        this.run = run;
        this.snapshot = snapshot;
        this.plan = snapshot.plan(run.id());
        this.inputs = snapshot.inputs(run.id(), caller.silenced());
    }

    /** The snapshot must stay open for {@link #forEachUpTo}. */
    public static SavedRows of(RunSummary run, Snapshot snapshot, Caller caller) {
        boolean inputsAreDeleted = run.checkpoint() != null && run.state() == RunSummary.State.SUCCEEDED;
        if (inputsAreDeleted && snapshot.plan(run.id()).source().readsInput()) {
            throw new UsageException("the values of run " + run.id() + " are gone, since a checkpoint keeps the files"
                    + " and stdin of a run only until it succeeds. `salvo status " + run.id()
                    + "` shows its original command.");
        }
        return new SavedRows(run, snapshot, caller);
    }

    /** They stay open until this is closed. */
    public Inputs inputs() {
        return inputs;
    }

    public List<Column> columns() {
        return inputs.columns();
    }

    /** Gives the rows of the tasks whose numbers are at most {@code highestTask}, in the run's order. */
    public void forEachUpTo(long highestTask, Consumer<Entry> sink) {
        Rows rows = plan.arrangement().apply(inputs.rows(), plan.task().command(), notice -> {});
        TaskKeys keys = run.checkpoint() == null ? null : new TaskKeys(plan, columns());
        PastTasks past = new PastTasks();
        if (keys != null) {
            snapshot.runIds().forEach(id -> snapshot.replay(id, past.reader(false)));
        }
        RowSubset subset = plan.arrangement().subset();
        RowSubset.Index index = subset == null ? null : subset.index();
        long position = 0;
        for (Row row = next(rows); row != null; row = next(rows)) {
            position++;
            Entry entry = index != null
                    ? new Entry(index.row(position), index.task(position), row)
                    : new Entry(
                            position,
                            keys == null
                                    ? position
                                    : past.identify(keys.of(row)).number(),
                            row);
            if (entry.task <= highestTask) {
                sink.accept(entry);
            }
            if (position >= highestTask && keys == null && index == null) {
                return;
            }
        }
    }

    private static @Nullable Row next(Rows rows) {
        try {
            return rows.next();
        } catch (UsageException badInput) {
            // The run met the same fault, and made no task of what follows it.
            return null;
        }
    }

    @Override
    public void close() {
        inputs.close();
    }
}
