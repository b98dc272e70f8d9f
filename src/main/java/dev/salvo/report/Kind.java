package dev.salvo.report;

import dev.salvo.process.Attempt;
import java.util.Locale;

/** What became of an attempt, as the page colours it. Where one bar stands for several, the later kind here wins. */
enum Kind {
    SUCCEEDED("succeeded"),
    RUNNING("running"),
    INTERRUPTED("interrupted"),
    RETRIED("retried"),
    FAILED("failed");

    private final String label;

    Kind(String label) {
        this.label = label;
    }

    static Kind of(Attempt attempt) {
        if (attempt.outcome().isFailure()) {
            return attempt.willRetry() ? RETRIED : FAILED;
        }
        return attempt.outcome().succeeded() ? SUCCEEDED : INTERRUPTED;
    }

    String label() {
        return label;
    }

    String cssClass() {
        return name().toLowerCase(Locale.ROOT);
    }
}
