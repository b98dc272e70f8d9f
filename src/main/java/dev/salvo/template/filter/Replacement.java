package dev.salvo.template.filter;

import dev.salvo.system.UsageException;
import dev.salvo.template.Messages;
import dev.salvo.template.shell.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * The NEW of a substitution. It knows {@code \1}, {@code \g<1>}, {@code \g<name>}, {@code \n}, {@code \t} and {@code
 * \\}; all else is text. A group that took no part in the match is empty.
 */
final class Replacement {
    /** Text, then a group by number or name, or no group if that is empty. */
    private record Piece(String text, String group) {}

    private final List<Piece> pieces = new ArrayList<>();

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
            pieces.add(new Piece(text.toString(), group));
            text.setLength(0);
            at = Math.max(at, close + 1);
        }
        pieces.add(new Piece(text.toString(), ""));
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
        for (Piece piece : pieces) {
            out.append(piece.text());
            if (!piece.group().isEmpty()) {
                out.append(Objects.requireNonNullElse(group(match, piece.group()), ""));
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
        return new UsageException("the regular expression has no group " + Messages.shown(group));
    }
}
