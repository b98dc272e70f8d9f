package dev.salvo.template;

import dev.salvo.template.TemplatePart.Placeholder;
import dev.salvo.template.filter.FilterParser;

/**
 * A part of a template that is a placeholder, or may have been meant as one.
 *
 * @param name the text before any filter
 * @param doubled whether another pair of braces is around it, within {@code start} and {@code end}
 */
record PlaceholderCandidate(int start, int end, String name, Meaning meaning, boolean doubled) {
    sealed interface Meaning {}

    record Valid(Placeholder placeholder) implements Meaning {}

    /** A placeholder with an invalid filter or an ambiguous name, which is a mistake anywhere but in a comment. */
    record Malformed(FilterParser.Mistake mistake) implements Meaning {}

    /** A position or name that no parameter has: a mistake in some places, and text in others. */
    record Unknown(boolean hasFilters) implements Meaning {}

    /** A name with a Python format, as in <code>{n:03d}</code>. It is text, except in a redirection. */
    record Formatted() implements Meaning {}

    /** The candidate's text, with single braces. */
    String undoubled(String source) {
        return doubled ? source.substring(start + 1, end - 1) : source.substring(start, end);
    }
}
