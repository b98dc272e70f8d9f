package dev.salvo.system.zone;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses a POSIX time zone rule, such as {@code CET-1CEST,M3.5.0,M10.5.0/3}. */
final class PosixZoneParser {
    private static final String NAME = "(?:[A-Za-z]{3,}|<[A-Za-z0-9+-]{3,}>)";
    private static final String TIME = "[+-]?\\d{1,3}(?::[0-5]?\\d){0,2}";
    private static final String DAY = "J?\\d{1,3}|M\\d{1,2}\\.[1-5]\\.[0-6]";
    private static final Pattern RULE = Pattern.compile(NAME + "(?<standard>" + TIME + ")"
            + "(?:(?<summerName>" + NAME + ")(?<summer>" + TIME + ")?"
            + "(?:,(?<start>" + DAY + ")(?:/(?<startTime>" + TIME + "))?"
            + ",(?<end>" + DAY + ")(?:/(?<endTime>" + TIME + "))?)?)?");

    // Each year's changes are listed, because Java's yearly rules cannot express times such as /-1 or /50.
    private static final int FIRST_YEAR = 1970;
    private static final int LAST_YEAR = 2200;
    private static final int HOUR = 3600;

    private PosixZoneParser() {}

    /** Throws a {@link DateTimeException} that gives the reason if the text is not a complete rule. */
    static OffsetHistory parse(String text) {
        Matcher rule = RULE.matcher(text);
        if (!rule.matches()) {
            throw new DateTimeException("it is not a zone's name, a zone file or a POSIX rule");
        }
        // POSIX counts offsets westwards.
        ZoneOffset standard = ZoneOffset.ofTotalSeconds(-seconds(rule.group("standard")));
        NavigableMap<Long, ZoneOffset> changes = new TreeMap<>();
        if (rule.group("summerName") == null) {
            return new OffsetHistory(standard, changes);
        } else if (rule.group("start") == null) {
            throw new DateTimeException("it does not say when daylight saving starts and ends");
        }
        ZoneOffset summer = ZoneOffset.ofTotalSeconds(
                rule.group("summer") == null ? standard.getTotalSeconds() + HOUR : -seconds(rule.group("summer")));
        for (int year = FIRST_YEAR; year <= LAST_YEAR; year++) {
            changes.put(epochSecond(day(rule.group("start"), year), rule.group("startTime"), standard), summer);
            changes.put(epochSecond(day(rule.group("end"), year), rule.group("endTime"), summer), standard);
        }
        return new OffsetHistory(standard, changes);
    }

    private static long epochSecond(LocalDate day, @Nullable String time, ZoneOffset offset) {
        return day.atStartOfDay().toEpochSecond(offset) + (time == null ? 2 * HOUR : seconds(time));
    }

    private static LocalDate day(String text, int year) {
        if (text.startsWith("M")) {
            String[] parts = text.substring(1).split("\\.", -1);
            int week = Integer.parseInt(parts[1]);
            DayOfWeek weekday = DayOfWeek.SUNDAY.plus(Integer.parseInt(parts[2]));
            return LocalDate.of(year, Integer.parseInt(parts[0]), 1)
                    .with(TemporalAdjusters.dayOfWeekInMonth(week == 5 ? -1 : week, weekday));
        } else if (text.startsWith("J")) {
            // This form never counts 29 February, so the day is looked up in a common year.
            return MonthDay.from(LocalDate.ofYearDay(1970, Integer.parseInt(text.substring(1))))
                    .atYear(year);
        } else if (Integer.parseInt(text) > 365) {
            throw new DateTimeException("a year has no day " + text);
        }
        return LocalDate.of(year, 1, 1).plusDays(Integer.parseInt(text));
    }

    private static int seconds(String time) {
        int seconds = 0;
        int unit = HOUR;
        for (String part : time.split(":", -1)) {
            seconds += Math.abs(Integer.parseInt(part)) * unit;
            unit /= 60;
        }
        return time.startsWith("-") ? -seconds : seconds;
    }
}
