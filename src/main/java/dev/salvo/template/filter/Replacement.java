package dev.salvo.template.filter;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.shell.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * The replacement text of a substitution, the NEW in {@code sub/RE/NEW/}. It knows {@code \1}, {@code \g<1>}, {@code
 * \g<name>}, {@code \n}, {@code \t} and {@code \\}; all else is text. A group that took no part in the match is empty.
 */
final class Replacement {
    /** Literal text, followed by the group with this number or name. An empty {@code group} means none. */
    private record Segment(String text, String group) {}

    private final List<Segment> segments = new ArrayList<>();

    Replacement(String source, int groupCount) {
        StringBuilder text = new StringBuilder();
        int at = 0;
        while (at < source.length()) {
            char c = source.charAt(at++);
            if (c != '\\' || at == source.length()) {
                text.append(c);
                continue;
            }
            char escaped = source.charAt(at++);
            int close = source.startsWith("g<", at - 1) ? source.indexOf('>', at) : -1;
            if (close < 0 && !Ascii.isDigit(escaped)) {
                text.append(unescaped(escaped));
                continue;
            }
            String group = close < 0 ? String.valueOf(escaped) : source.substring(at + 1, close);
            if (group.isEmpty()
                    || (Ascii.isDigits(group) && (group.length() > 9 || Integer.parseInt(group) > groupCount))) {
                throw noSuchGroup(group);
            }
            segments.add(new Segment(text.toString(), group));
            text.setLength(0);
            at = Math.max(at, close + 1);
        }
        segments.add(new Segment(text.toString(), ""));
    }

    /** What a backslash and this character stand for. */
    static String unescaped(char c) {
        return switch (c) {
            case 'n' -> "\n";
            case 't' -> "\t";
            case '\\' -> "\\";
            default -> "\\" + c;
        };
    }

    void appendTo(StringBuilder out, Matcher match) {
        for (Segment segment : segments) {
            out.append(segment.text());
            if (!segment.group().isEmpty()) {
                out.append(Objects.requireNonNullElse(group(match, segment.group()), ""));
            }
        }
    }

    private static @Nullable String group(Matcher match, String group) {
        try {
            return Ascii.isDigits(group) ? match.group(Integer.parseInt(group)) : match.group(group);
        } catch (IllegalArgumentException e) {
            // Java 17 cannot list a pattern's names, so a wrong one shows only at the first match.
            throw noSuchGroup(group);
        }
    }

    private static UsageException noSuchGroup(String group) {
        return new UsageException("the regular expression has no group " + Excerpt.quoted(group));
    }
}
