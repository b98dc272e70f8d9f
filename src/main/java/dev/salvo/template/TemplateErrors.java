package dev.salvo.template;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;

/** Builds the errors that point at a place in a template. */
public final class TemplateErrors {
    private static final int LENGTH_BEFORE_CARET = 80;

    private TemplateErrors() {}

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
        String before = Excerpt.ofEnd(source.substring(lineStart, offset), LENGTH_BEFORE_CARET);
        return new UsageException(problem + " at " + place + " of " + where
                + "\n  " + before + Excerpt.of(source.substring(offset, lineEnd))
                + "\n  " + " ".repeat(before.codePointCount(0, before.length())) + "^\n" + remedy);
    }
}
