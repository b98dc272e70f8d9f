package dev.salvo.parameter.text;

import org.jspecify.annotations.Nullable;

/**
 * How text with quotes and backslashes divides into values. Stored as part of a run's plan.
 *
 * @param endWord the value at which the input ends; null for none
 */
public record WordFormat(Unit unit, @Nullable String endWord) {
    /** What makes one row. */
    public enum Unit {
        WORD,
        /** The words of a line, as a list. A line that ends in a blank goes on in the next one. */
        WORDS_OF_LINE,
        /** A line as one value, without the blanks at its start. */
        LINE
    }
}
