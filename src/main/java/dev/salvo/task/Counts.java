package dev.salvo.task;

import java.time.Duration;
import java.util.Optional;

/**
 * How far a run has come.
 *
 * @param total all rows, or {@link #UNKNOWN} while input is still arriving
 * @param skipped rows that needed no run: their path exists, or the checkpoint has them from another run
 */
public record Counts(long total, long succeeded, long failed, long skipped, long running) {
    public static final long UNKNOWN = -1;
    public static final Counts NONE = new Counts(UNKNOWN, 0, 0, 0, 0);

    public long done() {
        return succeeded + failed + skipped;
    }

    public boolean allSucceeded() {
        return succeeded + skipped == total;
    }

    /** The time left at {@code rate} tasks a second, if the total and the rate are known. */
    public Optional<Duration> timeLeft(double rate) {
        return total == UNKNOWN || rate <= 0
                ? Optional.empty()
                : Optional.of(Duration.ofSeconds((long) Math.ceil(Math.max(0, total - done()) / rate)));
    }
}
