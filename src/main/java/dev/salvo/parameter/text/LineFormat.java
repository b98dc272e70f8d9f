package dev.salvo.parameter.text;

import org.jspecify.annotations.Nullable;

/**
 * How bytes divide into lines. Stored as part of a run's plan.
 *
 * @param nulSeparated items end in NUL, and are never decoded
 * @param keepEmpty blank lines count as values
 * @param encoding null to pass bytes on as they are, unless a byte order mark names an encoding
 * @param loneCrIsText only LF and CRLF end a line, even if the first line has a CR
 * @param comments a {@code #} at the start of a line, or after a space or tab, starts a comment
 * @param separator cuts each line further into values
 */
public record LineFormat(
        boolean nulSeparated,
        boolean keepEmpty,
        @Nullable String encoding,
        boolean loneCrIsText,
        boolean comments,
        @Nullable String separator) {

    public static final LineFormat DEFAULT = new LineFormat(false, false, null, false, false, null);

    /** Blank lines count. */
    public static final LineFormat EVERY_LINE = new LineFormat(false, true, null, false, false, null);

    /** Blank lines count, and a lone CR is text. */
    public static final LineFormat EVERY_LF_LINE = new LineFormat(false, true, null, true, false, null);
}
