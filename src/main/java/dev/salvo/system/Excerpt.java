package dev.salvo.system;

import java.util.Arrays;
import java.util.List;

/**
 * Puts users' text into a message: {@linkplain Bytes#printable printable}, and cut to a length in characters. Three
 * dots, which count towards that length, mark the cut.
 */
public final class Excerpt {
    private static final int DEFAULT_LENGTH = 160;
    private static final String DOTS = "...";

    private Excerpt() {}

    public static String quoted(String text) {
        return "'" + of(text) + "'";
    }

    public static String of(String text) {
        return of(text, DEFAULT_LENGTH);
    }

    public static String of(String text, int maxLength) {
        // The first cut avoids escaping all of a huge text. Escapes make it longer, hence the second.
        return unescaped(Bytes.printable(unescaped(text, maxLength)), maxLength);
    }

    /** Keeps the end of the text rather than its start. */
    public static String ofEnd(String text, int maxLength) {
        String printable = Bytes.printable(text);
        return fits(printable, maxLength)
                ? printable
                : DOTS + printable.substring(printable.offsetByCodePoints(printable.length(), -kept(maxLength)));
    }

    /** The last lines that are not blank, safe to print. Of a line that was redrawn, only its last state counts. */
    public static List<String> lastLines(String text, int count, int maxLength) {
        List<String> lines = Arrays.stream(text.split("\n", -1))
                .map(String::stripTrailing)
                .map(line -> line.substring(line.lastIndexOf('\r') + 1))
                .filter(line -> !line.isEmpty())
                .toList();
        return lines.subList(Math.max(0, lines.size() - count), lines.size()).stream()
                .map(line -> of(line.replace("\t", "    "), maxLength))
                .toList();
    }

    /** Only cuts, for text that is stored now and made printable when it is shown. */
    public static String unescaped(String text, int maxLength) {
        return fits(text, maxLength) ? text : text.substring(0, text.offsetByCodePoints(0, kept(maxLength))) + DOTS;
    }

    private static boolean fits(String text, int maxLength) {
        return text.length() <= maxLength || text.codePointCount(0, text.length()) <= maxLength;
    }

    private static int kept(int maxLength) {
        return Math.max(0, maxLength - DOTS.length());
    }
}
