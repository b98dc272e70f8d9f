package dev.salvo.system;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes lengths of time as people type them. */
public final class Durations {
    /** Longer than any run, yet small enough to add to a nanosecond clock without overflow. */
    private static final BigDecimal MAX_NANOS = BigDecimal.valueOf(Long.MAX_VALUE / 4);

    private Durations() {}

    /** One or more numbers with units, as in {@code 1.5s} and {@code 1m30s}. A lone number is seconds. */
    public static Duration parse(String text) {
        Matcher part = Pattern.compile("(\\d{1,20}(?:\\.\\d{0,20})?|\\.\\d{1,20})(ns|us|µs|ms|s|m|h|d)")
                .matcher(text.matches("[\\d.]+") ? text + "s" : text);
        BigDecimal nanos = BigDecimal.ZERO;
        do {
            if (!part.lookingAt()) {
                throw new UsageException("'" + Bytes.printable(text)
                        + "' is not a length of time. Write it like 200ms, 30s, 1.5m, 2h30m or 7d.");
            }
            nanos = nanos.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(nanosIn(part.group(2)))));
            part.region(part.end(), part.regionEnd());
        } while (part.regionStart() < part.regionEnd());
        return Duration.ofNanos(
                nanos.min(MAX_NANOS).setScale(0, RoundingMode.UP).longValue());
    }

    private static long nanosIn(String unit) {
        return switch (unit) {
            case "ns" -> 1;
            case "us", "µs" -> 1_000;
            case "ms" -> 1_000_000;
            case "s" -> TimeUnit.SECONDS.toNanos(1);
            case "m" -> TimeUnit.MINUTES.toNanos(1);
            case "h" -> TimeUnit.HOURS.toNanos(1);
            default -> TimeUnit.DAYS.toNanos(1);
        };
    }

    /** Short and rounded down: {@code 400ms}, {@code 1.5s}, {@code 2m05s}, {@code 3h20m}, {@code 2d04h}. */
    public static String format(Duration duration) {
        long seconds = duration.toSeconds();
        if (seconds < 1) {
            return duration.toMillis() + "ms";
        } else if (seconds < 60) {
            int tenths = duration.toMillisPart() / 100;
            return seconds + (tenths == 0 ? "" : "." + tenths) + "s";
        } else if (seconds < 3600) {
            return duration.toMinutes() + "m" + twoDigits(duration.toSecondsPart()) + "s";
        } else if (duration.toDays() < 1) {
            return duration.toHours() + "h" + twoDigits(duration.toMinutesPart()) + "m";
        }
        return duration.toDays() + "d" + twoDigits(duration.toHoursPart()) + "h";
    }

    public static long epochMicros(Instant time) {
        return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
    }

    private static String twoDigits(int number) {
        return (number < 10 ? "0" : "") + number;
    }
}
