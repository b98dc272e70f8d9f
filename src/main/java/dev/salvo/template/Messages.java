package dev.salvo.template;

import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;

/** Puts users' text into messages: short, and unable to steer a terminal. */
public final class Messages {
    private static final int LONGEST = 80;

    private Messages() {}

    public static String shown(String text) {
        return "'" + excerpt(text) + "'";
    }

    public static String excerpt(String text) {
        if (text.length() <= 2 * LONGEST) {
            return Bytes.printable(text);
        }
        return Bytes.printable(text.substring(0, text.offsetByCodePoints(0, LONGEST))) + "...";
    }

    /** The problem and its place, the line with a caret under that place, and the remedy. */
    public static UsageException pointingAt(String source, int offset, String where, String problem, String remedy) {
        int lineStart = source.lastIndexOf('\n', offset - 1) + 1;
        int newline = source.indexOf('\n', offset);
        int lineEnd = newline < 0 ? source.length() : newline;
        String place = "column " + (source.codePointCount(lineStart, offset) + 1);
        if (source.indexOf('\n') >= 0) {
            place = "line "
                    + (source.chars().limit(offset).filter(c -> c == '\n').count() + 1) + ", " + place;
        }
        int from = Math.max(lineStart, offset - LONGEST);
        String before = (from > lineStart ? "..." : "") + Bytes.printable(source.substring(from, offset));
        return new UsageException(problem + " at " + place + " of " + where
                + "\n  " + before + excerpt(source.substring(offset, lineEnd))
                + "\n  " + " ".repeat(before.codePointCount(0, before.length())) + "^\n" + remedy);
    }
}
