package dev.salvo.parameter.workbook;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a date format shows of a number of days. It is written as ISO 8601, whatever the format's own order is. */
enum DateStyle {
    DATE,
    TIME,
    DATE_AND_TIME,
    ELAPSED;

    private static final Pattern ELAPSED_UNIT = Pattern.compile("\\[(h+|m+|s+)]");
    private static final Pattern WORDS = Pattern.compile("\\[[^]]*+]|general|boolean|am/pm|a/p");
    private static final long DAY_MILLIS = 86_400_000;
    /** Day 0 of the usual system. Excel counts a 29 February 1900, so days before that one are one day later. */
    private static final LocalDate EPOCH = LocalDate.of(1899, 12, 30);

    private static final int MISSING_LEAP_DAY = 60;
    private static final LocalDate EPOCH_1904 = LocalDate.of(1904, 1, 1);
    private static final int LAST_DAY = 2_958_465;

    /** The style of a format's code in lower case and without literal text, or null if it is one for numbers. */
    static @Nullable DateStyle ofCode(String code) {
        if (ELAPSED_UNIT.matcher(code).find()) {
            return ELAPSED;
        }
        String letters = WORDS.matcher(code).replaceAll("");
        boolean hasTime = letters.contains("h") || letters.contains("s");
        boolean hasDate = letters.contains("y") || letters.contains("d") || (letters.contains("m") && !hasTime);
        if (letters.replaceAll("s\\.0+", "").matches(".*[0#?].*")) {
            return null;
        }
        return hasDate ? (hasTime ? DATE_AND_TIME : DATE) : (hasTime ? TIME : null);
    }

    /** The style of a format that has only a number. Those from 27 to 36 and from 50 are East Asian and Thai. */
    static @Nullable DateStyle ofBuiltIn(int id) {
        return switch (id) {
            case 14, 15, 16, 17, 27, 28, 29, 30, 31, 34, 35, 36 -> DATE;
            case 50, 51, 52, 53, 54, 55, 56, 57, 58, 71, 72, 73, 74, 81 -> DATE;
            case 18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80 -> TIME;
            case 22, 77 -> DATE_AND_TIME;
            case 46, 79 -> ELAPSED;
            default -> null;
        };
    }

    /** The number of days that stands for a date or time which a cell holds as ISO text. */
    static double days(String iso, boolean is1904) {
        String text = iso.replaceFirst("Z$", "");
        LocalDateTime start = (is1904 ? EPOCH_1904 : EPOCH).atStartOfDay();
        LocalDateTime moment = text.contains("-")
                ? LocalDateTime.parse(text.contains("T") ? text : text + "T00:00")
                : start.with(LocalTime.parse(text.replaceFirst("^T", "")));
        double days = Duration.between(start, moment).toMillis() / (double) DAY_MILLIS;
        return !is1904 && days >= 2 && days < MISSING_LEAP_DAY + 1 ? days - 1 : days;
    }

    /** Writes whole seconds, or milliseconds if {@code hasFraction}. */
    String format(double days, boolean hasFraction, boolean is1904) {
        if (Math.abs(days) > LAST_DAY + 1) {
            throw new DateTimeException("beyond the year 9999");
        }
        long millis = Math.round(days * DAY_MILLIS);
        if (!hasFraction && this != DATE) {
            millis = Math.round(millis / 1000.0) * 1000;
        }
        long ofDay = Math.floorMod(millis, DAY_MILLIS);
        return switch (this) {
            case DATE -> date(millis, is1904);
            case TIME -> time(ofDay, hasFraction);
            case DATE_AND_TIME -> date(millis, is1904) + "T" + time(ofDay, hasFraction);
            case ELAPSED -> (millis < 0 ? "-" : "") + time(Math.abs(millis), hasFraction);
        };
    }

    private static String date(long millis, boolean is1904) {
        long day = Math.floorDiv(millis, DAY_MILLIS);
        LocalDate date =
                is1904 ? EPOCH_1904.plusDays(day) : EPOCH.plusDays(day > 0 && day < MISSING_LEAP_DAY ? day + 1 : day);
        return DateTimeFormatter.ISO_LOCAL_DATE.format(date);
    }

    private static String time(long millis, boolean hasFraction) {
        long seconds = millis / 1000;
        String time = String.format(Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
        return hasFraction ? time + String.format(Locale.ROOT, ".%03d", millis % 1000) : time;
    }
}
