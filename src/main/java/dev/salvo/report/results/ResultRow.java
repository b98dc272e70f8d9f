package dev.salvo.report.results;

import dev.salvo.history.kept.Keeping;
import dev.salvo.parameter.Value;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.Outcome;
import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A task's result, from its last attempt.
 *
 * @param params by name, in the run's order, with secrets masked
 * @param status as in the job log, or {@code running}
 * @param end null while the attempt runs, and after a crash
 * @param figures the scalar fields of a last line of JSON, and then every capture, which is empty without a match
 * @param keeping whether there was any output to take figures from
 * @param mayMissFigures whether a figure, or a later value of one, may be in a gap of the kept output
 */
public record ResultRow(
        long task,
        Map<String, Value> params,
        String status,
        @Nullable AttemptEnded end,
        Map<String, Cell> figures,
        Keeping keeping,
        boolean mayMissFigures) {

    public boolean succeeded() {
        return end != null && end.outcome().succeeded();
    }

    /** Whether the attempt failed and no retry follows. */
    public boolean failed() {
        return end != null && end.isFinalFailure();
    }

    /** Null if the attempt has not ended, or did not end by exiting. */
    public @Nullable Integer exit() {
        return end == null || end.outcome().exit() == Outcome.NO_EXIT
                ? null
                : end.outcome().exit();
    }

    /** To the millisecond. Null if the attempt has not ended. */
    public @Nullable BigDecimal seconds() {
        return end == null
                ? null
                : BigDecimal.valueOf(end.duration().plusNanos(500_000).toMillis(), 3);
    }
}
