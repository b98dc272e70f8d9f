package dev.salvo.history;

import dev.salvo.history.ledger.PastTasks;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Secrets;
import dev.salvo.plan.TaskKeys;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.util.List;
import java.util.function.Consumer;

/** A recorded run's rows, made again from its saved inputs, with the numbers that their tasks have. */
public final class SavedRows implements AutoCloseable {
    /** A row, with its position among the arranged rows, from 1, and the number of its task. */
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

    /** The snapshot must stay open while this is in use. */
    public static SavedRows of(RunSummary run, Snapshot snapshot, Caller caller) {
        boolean inputsAreDeleted = run.checkpoint() != null && run.state() == RunSummary.State.SUCCEEDED;
        if (inputsAreDeleted && snapshot.plan(run.id()).source().readsInput()) {
            throw new UsageException("the values of run " + run.id() + " are gone, since a checkpoint keeps the files"
                    + " and stdin of a run only until it succeeds. `salvo status " + run.id()
                    + "` shows its original command.");
        }
        return new SavedRows(run, snapshot, caller);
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
        try {
            long position = 0;
            for (Row row = rows.next(); row != null; row = rows.next()) {
                position++;
                long task =
                        keys == null ? position : past.identify(keys.of(row)).number();
                if (task <= highestTask) {
                    sink.accept(new Entry(position, task, row));
                }
                if (task >= highestTask && keys == null) {
                    return;
                }
            }
        } catch (SalvoException e) {
            throw new Secrets(plan).masked(e);
        }
    }

    @Override
    public void close() {
        inputs.close();
    }
}
