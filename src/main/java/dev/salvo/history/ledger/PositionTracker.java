package dev.salvo.history.ledger;

import dev.salvo.task.AttemptEnded;
import dev.salvo.task.Outcome;
import dev.salvo.task.TaskKey;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads each ledger block once it is on disk, and sums up all of them as a {@link RestartPosition}. */
final class PositionTracker implements LedgerEntries.Reader {
    /** Keeps a stored position to some tens of kilobytes. */
    private static final int MAX_RANGES = 2000;

    private final NumberSet started;
    private final NumberSet succeeded;

    PositionTracker(NumberSet started, NumberSet succeeded) {
        this.started = started;
        this.succeeded = succeeded;
    }

    @Override
    public void started(long task, @Nullable TaskKey key, int attempt, int slot, long epochMicros) {
        started.add(task);
    }

    @Override
    public void ended(long task, Outcome.Status status, Supplier<AttemptEnded> attempt) {
        if (status == Outcome.Status.SUCCEEDED) {
            succeeded.add(task);
        }
    }

    /** None if the unfinished rows are too scattered to store. */
    Optional<RestartPosition> position(long ledgerBlocks) {
        long row = Math.max(started.highest(), succeeded.highest());
        return succeeded
                .missingRanges(row, MAX_RANGES)
                .flatMap(unfinished -> started.missingRanges(row, MAX_RANGES)
                        .map(neverStarted -> new RestartPosition(row, unfinished, neverStarted, ledgerBlocks)));
    }
}
