package dev.salvo.parameter.table;

import java.io.Reader;
import java.io.StringReader;

/**
 * The lines of a text that hold the table: all of them, or one section.
 *
 * @param reader gives them from the first
 * @param head their start, from which the layout is detected
 * @param isPartial whether they go on after {@code head}
 * @param firstLine the number of the first in the file
 */
record TableLines(Reader reader, String head, boolean isPartial, long firstLine) {
    static TableLines of(String text, long firstLine) {
        return new TableLines(new StringReader(text), text, false, firstLine);
    }

    /** The head without a last line that is cut off. */
    String wholeLines() {
        return isPartial && head.contains("\n") ? head.substring(0, head.lastIndexOf('\n')) : head;
    }
}
