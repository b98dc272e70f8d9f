package dev.salvo.process;

import dev.salvo.task.AttemptEnded;
import dev.salvo.task.HaltCause;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts ended tasks against a run's {@link Supervision.Halting}, and keeps the attempt that reached its limit. */
final class HaltCounter {
    private final Supervision.Halting rule;
    private Supplier<OptionalLong> total = OptionalLong::empty;
    private long failures;
    private long counted;
    private volatile @Nullable HaltCause cause;

    HaltCounter(Supervision.Halting rule) {
        this.rule = rule;
    }

    synchronized void useTotal(Supplier<OptionalLong> rows) {
        total = rows;
    }

    /** Returns whether this attempt halts the run, which is true of at most one. */
    boolean add(AttemptEnded attempt) {
        boolean isCounted = rule.counts(attempt);
        if (!isCounted && !attempt.isFinalFailure()) {
            return false;
        }
        synchronized (this) {
            failures += attempt.isFinalFailure() ? 1 : 0;
            counted += isCounted ? 1 : 0;
            if (!isCounted || cause != null || !rule.isImmediate() || !rule.isReached(counted, total)) {
                return false;
            }
            cause = new HaltCause(attempt, failures);
            return true;
        }
    }

    synchronized long failures() {
        return failures;
    }

    Optional<HaltCause> cause() {
        return Optional.ofNullable(cause);
    }
}
