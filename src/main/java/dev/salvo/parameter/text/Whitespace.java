package dev.salvo.parameter.text;

/** Unicode's white space, as Python defines it. Java's own methods leave out the no-break spaces of spreadsheets. */
public final class Whitespace {
    private Whitespace() {}

    public static boolean is(char c) {
        return (c <= ' ' || c >= 0x85) && (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x85);
    }

    public static boolean isBlank(String text) {
        return skip(text, 0) == text.length();
    }

    /** The first position from {@code from} on that holds no white space, or the end. */
    public static int skip(String text, int from) {
        int at = from;
        while (at < text.length() && is(text.charAt(at))) {
            at++;
        }
        return at;
    }

    public static String trim(String text) {
        int start = skip(text, 0);
        int end = text.length();
        while (end > start && is(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }
}
