package dev.salvo.backend.slurm;

import dev.salvo.history.RunSummary;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.TaskListener;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** The time from the first start to the last end among the attempts reported to it. */
final class AttemptTimes implements TaskListener {
    private Instant first = Instant.MAX;
    private Instant last = Instant.MIN;
    private long ends;

    @Override
    public void ended(AttemptEnded attempt) {
        Instant start = attempt.start().time();
        first = Collections.min(List.of(first, start));
        last = Collections.max(List.of(last, start.plus(attempt.duration())));
        ends += attempt.willRetry() ? 0 : 1;
    }

    /** Tasks per second. */
    double rate() {
        return ends == 0
                ? 0
                : ends * 1e3 / Math.max(1, Duration.between(first, last).toMillis());
    }

    /** The run's latest known activity. */
    Instant end(RunSummary run) {
        return Collections.max(List.of(last, run.updated()));
    }
}
