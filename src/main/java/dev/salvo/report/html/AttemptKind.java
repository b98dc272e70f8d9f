package dev.salvo.report.html;

import dev.salvo.task.AttemptEnded;
import java.util.Locale;

/**
 * The state of an attempt, which gives its colour on the page. A bar of several attempts takes the last listed here.
 */
enum AttemptKind {
    SUCCEEDED,
    RUNNING,
    INTERRUPTED,
    RETRIED,
    FAILED;

    static AttemptKind of(AttemptEnded attempt) {
        if (attempt.outcome().isFailure()) {
            return attempt.willRetry() ? RETRIED : FAILED;
        }
        return attempt.outcome().succeeded() ? SUCCEEDED : INTERRUPTED;
    }

    /** The name that is shown, which is also its class in the style sheet. */
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
