package dev.salvo.report;

import dev.salvo.task.AttemptEnded;
import java.util.Locale;

/** What became of an attempt, as the page colours it. Where one bar stands for several, the later kind here wins. */
enum Kind {
    SUCCEEDED,
    RUNNING,
    INTERRUPTED,
    RETRIED,
    FAILED;

    static Kind of(AttemptEnded attempt) {
        if (attempt.outcome().isFailure()) {
            return attempt.willRetry() ? RETRIED : FAILED;
        }
        return attempt.outcome().succeeded() ? SUCCEEDED : INTERRUPTED;
    }

    /** Its class in the style sheet too. */
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
