package dev.salvo.parameter.verbatim;

import org.jspecify.annotations.Nullable;

/**
 * How an input divides into lines, and what is done to each, in the order of the components. Stored in a run's plan.
 *
 * @param delimiter ends a line. If it is empty, a line is a paragraph: one or more empty lines end it
 * @param skipsFirst whether the first line is dropped
 * @param hasHeader whether the next line names the columns
 * @param endWord the line at which the input ends; null for none
 * @param skipsBlank whether lines of only white space are dropped
 * @param joinsContinued whether a line that ends in white space has the next one appended
 * @param cellSeparator the regular expression that cuts a line into cells; null to leave it whole
 * @param trim applies to each cell
 */
public record VerbatimFormat(
        String delimiter,
        boolean skipsFirst,
        boolean hasHeader,
        @Nullable String endWord,
        boolean skipsBlank,
        boolean joinsContinued,
        @Nullable String cellSeparator,
        Trim trim) {

    /** The sides from which ASCII white space is removed. */
    public enum Trim {
        NONE,
        LEFT,
        RIGHT,
        BOTH;

        String apply(String text) {
            int start = 0;
            int end = text.length();
            while ((this == LEFT || this == BOTH) && start < end && isSpace(text.charAt(start))) {
                start++;
            }
            while ((this == RIGHT || this == BOTH) && end > start && isSpace(text.charAt(end - 1))) {
                end--;
            }
            return text.substring(start, end);
        }
    }

    /** Every line is one value, as it stands. */
    public static VerbatimFormat endedBy(String delimiter) {
        return new VerbatimFormat(delimiter, false, false, null, false, false, null, Trim.NONE);
    }

    static boolean isSpace(char c) {
        return c == ' ' || (c >= '\t' && c <= '\r');
    }
}
