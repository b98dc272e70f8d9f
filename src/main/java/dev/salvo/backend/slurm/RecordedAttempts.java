package dev.salvo.backend.slurm;

import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.history.ledger.NumberSet;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.task.TaskKey;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Which attempts a run's ledger has already, so that result files can be read again from their start and nothing is
 * merged twice. An attempt is known by its task and the microsecond at which it began.
 */
final class RecordedAttempts implements LedgerEntries.Reader {
    private record Id(long task, Instant time) {
        static Id of(AttemptStarted start) {
            return new Id(start.task(), start.time());
        }
    }

    private final NumberSet succeeded = new NumberSet();
    private final Set<Id> begun = new HashSet<>();
    private final Set<Id> endedWithoutSuccess = new HashSet<>();

    @Override
    public void started(long task, @Nullable TaskKey key, int attempt, int slot, long epochMicros) {
        begun.add(new Id(task, LedgerEntries.instant(epochMicros)));
    }

    @Override
    public void ended(long task, Outcome.Status status, Supplier<AttemptEnded> attempt) {
        Id id = Id.of(attempt.get().start());
        begun.remove(id);
        if (status == Outcome.Status.SUCCEEDED) {
            succeeded.add(task);
        } else {
            endedWithoutSuccess.add(id);
        }
    }

    boolean hasSucceeded(AttemptStarted start) {
        return succeeded.contains(start.task());
    }

    boolean hasOnlyStarted(AttemptStarted start) {
        return begun.contains(Id.of(start));
    }

    boolean hasEnded(AttemptStarted start) {
        return hasSucceeded(start) || endedWithoutSuccess.contains(Id.of(start));
    }
}
