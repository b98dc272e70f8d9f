package dev.salvo.history.ledger;

import dev.salvo.task.AttemptEnded;
import dev.salvo.task.Outcome;
import dev.salvo.task.TaskKey;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the ledger says of tasks before this invocation: those of the run, or of every run in its checkpoint. */
public final class PastTasks {
    private final NumberSet started = new NumberSet();
    private final NumberSet succeeded = new NumberSet();
    private final NumberSet succeededInThisRun = new NumberSet();
    private final NumberSet handedOut = new NumberSet();
    private final KeyTable keys = new KeyTable();

    /** The last number given to a task that the checkpoint did not know. */
    private long lastNewNumber;

    /** A task as a checkpoint knows it. */
    public record Identity(long number, TaskKey key) {}

    /** Takes in what a position says of this run. The ledger's later blocks then go to a {@link #reader}. */
    public void restore(RestartPosition position) {
        started.addAllExcept(position.row(), position.neverStarted());
        succeeded.addAllExcept(position.row(), position.unfinished());
        succeededInThisRun.addAllExcept(position.row(), position.unfinished());
    }

    PositionTracker newTracker() {
        return new PositionTracker(started.copy(), succeededInThisRun.copy());
    }

    public LedgerEntries.Reader reader(boolean ofThisRun) {
        return new LedgerEntries.Reader() {
            @Override
            public void started(long task, @Nullable TaskKey key, int attempt, int slot, long epochMicros) {
                started.add(task);
                noteNumber(task, key);
            }

            @Override
            public void ended(long task, Outcome.Status status, Supplier<AttemptEnded> attempt) {
                if (status == Outcome.Status.SUCCEEDED) {
                    succeeded.add(task);
                    if (ofThisRun) {
                        succeededInThisRun.add(task);
                    }
                }
            }
        };
    }

    private void noteNumber(long task, @Nullable TaskKey key) {
        if (key != null) {
            keys.setNumber(key, task);
        }
    }

    /** A remote back end has the task already, under this number. To be called before any row is identified. */
    public void noteHandedOut(long task, @Nullable TaskKey key) {
        handedOut.add(task);
        noteNumber(task, key);
    }

    public boolean isHandedOut(long task) {
        return handedOut.contains(task);
    }

    /** To be called once for each row, in order: identical rows are told apart by how many came before. */
    public Identity identify(TaskKey content) {
        TaskKey key = new TaskKey(content.high(), content.low() + keys.countOccurrence(content));
        long known = keys.number(key);
        return new Identity(known == 0 ? newNumber() : known, key);
    }

    /**
     * The lowest free number. A number is on record only once its task has started, so where tasks started out of row
     * order, this gives the others the numbers that they had.
     */
    private long newNumber() {
        do {
            lastNewNumber = started.nextMissing(lastNewNumber + 1);
        } while (handedOut.contains(lastNewNumber));
        return lastNewNumber;
    }

    public boolean hasAnySuccess() {
        return succeeded.size() > 0;
    }

    /** Whether the checkpoint knew a task by this key before this invocation. */
    public boolean knows(TaskKey key) {
        return keys.number(key) != 0;
    }

    public boolean hasStarted(long task) {
        return started.contains(task);
    }

    public boolean hasSucceeded(long task) {
        return succeeded.contains(task);
    }

    public boolean hasSucceededInThisRun(long task) {
        return succeededInThisRun.contains(task);
    }

    /** How many tasks in a row, from {@code task} on, have succeeded in this run. */
    public long consecutiveSuccessesFrom(long task) {
        return succeededInThisRun.nextMissing(task) - task;
    }

    public long successesInThisRun() {
        return succeededInThisRun.size();
    }
}
