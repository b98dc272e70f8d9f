package dev.salvo.output;

import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Formats times as date(1) does in the C locale, {@code %3N} included. An unknown conversion stays as written. */
final class Strftime {
    private static final Pattern CONVERSION = Pattern.compile("%([-_0^]?)(\\d?)(:z|.)", Pattern.DOTALL);

    private final List<Function<ZonedDateTime, String>> parts = new ArrayList<>();

    Strftime(String format) {
        Matcher conversion = CONVERSION.matcher(format);
        int end = 0;
        while (conversion.find()) {
            parts.add(text(format.substring(end, conversion.start())));
            parts.add(flagged(
                    conversion.group(1), convert(conversion.group(3), conversion.group(2), conversion.group())));
            end = conversion.end();
        }
        parts.add(text(format.substring(end)));
    }

    String format(ZonedDateTime time) {
        StringBuilder text = new StringBuilder();
        for (Function<ZonedDateTime, String> part : parts) {
            text.append(part.apply(time));
        }
        return text.toString();
    }

    private static Function<ZonedDateTime, String> convert(String letter, String width, String asWritten) {
        return switch (letter) {
            case "N" -> {
                int digits = width.isEmpty() ? 9 : Integer.parseInt(width);
                yield pattern("SSSSSSSSS").andThen(nanos -> nanos.substring(0, digits));
            }
            case "Y" -> pattern("uuuu");
            case "y" -> pattern("uu");
            case "C" -> time -> Integer.toString(time.getYear() / 100);
            case "m" -> pattern("MM");
            case "d" -> pattern("dd");
            case "e" -> pattern("ppd");
            case "j" -> pattern("DDD");
            case "H" -> pattern("HH");
            case "k" -> pattern("ppH");
            case "I" -> pattern("hh");
            case "l" -> pattern("pph");
            case "M" -> pattern("mm");
            case "S" -> pattern("ss");
            case "p" -> pattern("a");
            case "P" -> time -> time.getHour() < 12 ? "am" : "pm";
            case "a" -> pattern("EEE");
            case "A" -> pattern("EEEE");
            case "b", "h" -> pattern("MMM");
            case "B" -> pattern("MMMM");
            case "F" -> pattern("uuuu-MM-dd");
            case "D", "x" -> pattern("MM/dd/uu");
            case "T", "X" -> pattern("HH:mm:ss");
            case "R" -> pattern("HH:mm");
            case "r" -> pattern("hh:mm:ss a");
            case "c" -> pattern("EEE MMM ppd HH:mm:ss uuuu");
            case "z" -> pattern("xx");
            case ":z" -> pattern("xxx");
            case "Z" -> pattern("zzz");
            case "s" -> time -> Long.toString(time.toEpochSecond());
            case "u" -> time -> Integer.toString(time.getDayOfWeek().getValue());
            case "w" -> time -> Integer.toString(time.getDayOfWeek().getValue() % 7);
            case "G" -> time -> Integer.toString(time.get(IsoFields.WEEK_BASED_YEAR));
            case "V" -> time -> "%02d".formatted(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
            case "n" -> text("\n");
            case "t" -> text("\t");
            case "%" -> text("%");
            default -> text(asWritten);
        };
    }

    private static Function<ZonedDateTime, String> flagged(String flag, Function<ZonedDateTime, String> part) {
        return switch (flag) {
            case "-" -> part.andThen(text -> text.replaceFirst("^[0 ]+(?=\\d)", ""));
            case "_" -> part.andThen(text -> text.replaceAll("\\G0(?=\\d)", " "));
            case "0" -> part.andThen(text -> text.replaceAll("\\G ", "0"));
            case "^" -> part.andThen(text -> text.toUpperCase(Locale.ROOT));
            default -> part;
        };
    }

    private static Function<ZonedDateTime, String> pattern(String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US)::format;
    }

    private static Function<ZonedDateTime, String> text(String text) {
        return time -> text;
    }
}
