package dev.salvo.dialect.xargs;

import dev.salvo.system.Bytes;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;

/** Parses the value of {@code -d}. */
final class Delimiter {
    private static final String ESCAPE_NAMES = "abfnrtv\\";
    private static final String ESCAPED = "\007\b\f\n\r\t\013\\";

    private Delimiter() {}

    /** The one byte that {@code text} is, or names by an escape. */
    static String parse(String text) {
        if (Bytes.encode(text).length == 1) {
            return text;
        } else if (text.length() == 2 && text.charAt(0) == '\\' && ESCAPE_NAMES.indexOf(text.charAt(1)) >= 0) {
            return String.valueOf(ESCAPED.charAt(ESCAPE_NAMES.indexOf(text.charAt(1))));
        } else if (text.matches("\\\\x0*\\p{XDigit}{1,2}")) {
            return ofByte(Integer.parseInt(text.substring(2), 16));
        } else if (text.matches("\\\\0*[0-3]?[0-7]{1,2}")) {
            return ofByte(Integer.parseInt(text.substring(1), 8));
        }
        throw new UsageException(Excerpt.quoted(text)
                + " is not one byte. Give one ASCII character, or an escape such as \\n, \\x3a or \\072.");
    }

    private static String ofByte(int value) {
        return Bytes.decode(new byte[] {(byte) value});
    }
}
