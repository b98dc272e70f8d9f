package dev.salvo.report;

import dev.salvo.history.RunSummary;
import dev.salvo.system.Durations;
import dev.salvo.system.Excerpt;
import dev.salvo.system.zone.LocalZone;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Counts;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;

/** Formats times, numbers and task text for the listings and the page. */
public final class ReportText {
    private ReportText() {}

    /** In the local zone. */
    public static String time(Instant time, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
                .format(time.atZone(LocalZone.ofProcess().id()));
    }

    public static String time(Instant time) {
        return time(time, "yyyy-MM-dd HH:mm:ss");
    }

    /** Clocks of different machines may disagree, so this is never negative. */
    public static String between(Instant from, Instant to) {
        return Durations.format(to.isBefore(from) ? Duration.ZERO : Duration.between(from, to));
    }

    public static String micros(long micros) {
        return micros > 0 && micros < 10_000
                ? BigDecimal.valueOf(micros / 10, 2).stripTrailingZeros().toPlainString() + "ms"
                : Durations.format(Duration.of(micros, ChronoUnit.MICROS));
    }

    public static String number(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** The task's command, safe to print; or its values if it was refused and so has none. */
    public static String subject(AttemptStarted start, int maxLength) {
        return Excerpt.of(start.subject(), maxLength);
    }

    public static Optional<Duration> timeLeft(RunSummary run) {
        boolean isHeld = run.pace() != null && run.pace().holdReason() != null;
        return run.state() == RunSummary.State.RUNNING && !isHeld
                ? run.counts().timeLeft(run.rate())
                : Optional.empty();
    }

    /** Tasks that have neither ended nor are running; 0 if that is not known. */
    public static long tasksLeft(Counts counts) {
        return Math.max(counts.blocked(), counts.total() - counts.done() - counts.running());
    }
}
