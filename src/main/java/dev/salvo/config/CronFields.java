package dev.salvo.config;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.scheduling.support.CronExpression;

/** Translates a schedule's text into Spring's {@link CronExpression}, which reads some fields differently from cron. */
final class CronFields {
    private static final int COUNT = 6;
    private static final int DAY = 3;
    private static final int WEEKDAY = 5;
    private static final List<String> UNRESTRICTED = List.of("*", "?", "*/1");

    private static final Pattern FAR_FROM_LAST_DAY = Pattern.compile("L-0*(2[89]|[3-9]\\d|[1-9]\\d\\d)");

    /** Six fields with seconds first, unless the text is a word such as {@code @daily} or is invalid. */
    private final String[] fields;

    private final boolean restrictsDayAndWeekday;

    CronFields(String text) {
        String[] given = text.strip().split("\\s+", -1);
        fields = ((given.length == COUNT - 1 ? "0 " : "") + String.join(" ", given)).split(" ", -1);
        // Decided on the fields as written, because the translation below respells a weekday of */1.
        restrictsDayAndWeekday = fields.length == COUNT
                && !UNRESTRICTED.contains(fields[DAY])
                && !UNRESTRICTED.contains(fields[WEEKDAY]);
        if (fields.length == COUNT) {
            fields[WEEKDAY] = Arrays.stream(fields[WEEKDAY].split(",", -1))
                    .map(CronFields::countedFromSunday)
                    .collect(Collectors.joining(","));
        }
    }

    /** Spring's week runs from Monday to Sunday, and cron's from Sunday, which is both 0 and 7. */
    private static String countedFromSunday(String item) {
        return item.toUpperCase(Locale.ROOT)
                .replaceFirst("^(\\*|SUN|7)/", "0-7/")
                // Spring takes a range from Sunday to Sunday for the whole week.
                .replaceFirst("^(SUN-SUN|0-SUN|7-SUN|7-7)(?=/|$)", "0-0");
    }

    /** Whether the day is {@code L-28} or earlier. Spring then gives a time in the month before, again and again. */
    boolean countsBackBeyondFebruary() {
        return fields.length == COUNT && FAR_FROM_LAST_DAY.matcher(fields[DAY]).find();
    }

    boolean restrictsDayAndWeekday() {
        return restrictsDayAndWeekday;
    }

    /** The schedule names every time that one of these does. Throws an {@link IllegalArgumentException} if invalid. */
    List<CronExpression> expressions(JobSchedule.Days days) {
        return days == JobSchedule.Days.EITHER && restrictsDayAndWeekday()
                ? List.of(without(WEEKDAY), without(DAY))
                : List.of(CronExpression.parse(String.join(" ", fields)));
    }

    private CronExpression without(int field) {
        String[] changed = fields.clone();
        changed[field] = "*";
        return CronExpression.parse(String.join(" ", changed));
    }
}
