package dev.salvo.task;

import java.time.Duration;
import java.util.Optional;

/**
 * How far a run has come.
 *
 * @param total all rows, or {@link #UNKNOWN} while input is still arriving
 * @param skipped rows that needed no run: their path exists, or the checkpoint has them from another run
 * @param blocked those of the rows left that stay unrun because an earlier task of their chain has failed
 */
public record Counts(long total, long succeeded, long failed, long skipped, long running, long blocked) {
    public static final long UNKNOWN = -1;
    public static final Counts NONE = new Counts(UNKNOWN, 0, 0, 0, 0);

    /** For a run without chains. */
    public Counts(long total, long succeeded, long failed, long skipped, long running) {
        this(total, succeeded, failed, skipped, running, 0);
    }

    /** What follows "N left" in a summary; empty if no row is blocked. */
    public String whyLeft() {
        return blocked == 0
                ? ""
                : " (" + blocked + " after a failure in " + (blocked == 1 ? "its" : "their") + " chain)";
    }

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
                : Optional.of(Duration.ofSeconds((long) Math.ceil(Math.max(0, total - done() - blocked) / rate)));
    }
}
