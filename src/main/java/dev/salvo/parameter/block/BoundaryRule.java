package dev.salvo.parameter.block;

import static dev.salvo.parameter.block.InputWindow.NONE;
import static dev.salvo.parameter.block.InputWindow.NO_LIMIT;

import java.io.IOException;

/**
 * Finds the boundaries between the records of one input. The end of the input is a boundary. Every {@code start} is a
 * boundary with at least one byte after it.
 *
 * <p>A rule needs only {@link #next}. One that can recognise a boundary from the bytes near it overrides the two
 * searches as well, so that they skip the rest of the block.
 */
abstract class BoundaryRule {
    static final byte NEWLINE = '\n';

    final InputWindow input;

    BoundaryRule(InputWindow input) {
        this.input = input;
    }

    /** The end of the record at {@code start}, or {@link InputWindow#NONE} if that is above the limit. */
    abstract long next(long start, long limit) throws IOException;

    /** Refuses an input whose first bytes show that this rule does not fit it. */
    void checkStart() throws IOException {}

    /** The end of the header line at {@code start}. */
    long headerLineEnd(long start) throws IOException {
        return input.after(NEWLINE, start, NO_LIMIT);
    }

    /** The end of so many records, or of as many as are left. */
    long afterRecords(long start, long count) throws IOException {
        long end = start;
        for (long i = 0; i < count && input.has(end); i++) {
            end = next(end, NO_LIMIT);
        }
        return end;
    }

    /** The last boundary after {@code start} that is not above the limit, or {@link InputWindow#NONE}. */
    long lastWithin(long start, long limit) throws IOException {
        long last = NONE;
        long end = next(start, limit);
        while (end != NONE) {
            last = end;
            end = end < limit && input.has(end) ? next(end, limit) : NONE;
        }
        return last;
    }

    /** The first boundary above the limit, or else the end of the input. */
    long firstAfter(long start, long limit) throws IOException {
        long end = start;
        while (end <= limit && input.has(end)) {
            end = next(end, NO_LIMIT);
        }
        return end;
    }
}
