package dev.salvo.parameter.block;

import static dev.salvo.parameter.block.InputWindow.NONE;
import static dev.salvo.parameter.block.InputWindow.NO_LIMIT;

import dev.salvo.system.Bytes;
import java.io.IOException;

/**
 * A boundary lies inside a delimiter, between the text that ends one record and the text that starts the next. Delimiters
 * may overlap. A search up to a limit finds only those that lie wholly below it, and an empty one matches everywhere.
 */
final class DelimiterBoundaries extends BoundaryRule {
    private final byte[] delimiter;
    private final int endLength;

    DelimiterBoundaries(InputWindow input, RecordKind.Delimited kind) {
        super(input);
        delimiter = Bytes.encode(kind.end() + kind.start());
        endLength = Bytes.encode(kind.end()).length;
    }

    @Override
    long next(long start, long limit) throws IOException {
        long end = afterRecords(start, 1);
        return end > limit ? NONE : end;
    }

    /** As in GNU parallel, a delimiter at the very start is not counted, so an empty first line joins the second. */
    @Override
    long afterRecords(long start, long count) throws IOException {
        long match = start;
        for (long i = 0; i < count && match != NONE; i++) {
            match = find(match + 1);
        }
        return boundaryIn(match);
    }

    @Override
    long lastWithin(long start, long limit) throws IOException {
        if (!input.has(limit - 1)) {
            return input.length();
        } else if (delimiter.length == 0) {
            return limit;
        }
        long match = limit - delimiter.length + 1;
        do {
            long afterFirstByte = input.afterLast(delimiter[0], start, match);
            if (afterFirstByte == NONE) {
                return NONE;
            }
            match = afterFirstByte - 1;
        } while (!matchesAt(match));
        return match + endLength > start ? match + endLength : NONE;
    }

    /** The boundary in the first delimiter that starts at the limit or after it. */
    @Override
    long firstAfter(long start, long limit) throws IOException {
        return boundaryIn(find(limit));
    }

    private long boundaryIn(long match) {
        return match == NONE ? input.length() : match + endLength;
    }

    /** Where the next delimiter starts, or {@link InputWindow#NONE} if the input ends first. */
    private long find(long from) throws IOException {
        if (delimiter.length == 0) {
            return input.has(from - 1) ? from : NONE;
        }
        long offset = from;
        while (input.has(offset)) {
            offset = input.after(delimiter[0], offset, NO_LIMIT);
            if (matchesAt(offset - 1)) {
                return offset - 1;
            }
        }
        return NONE;
    }

    private boolean matchesAt(long offset) throws IOException {
        for (int i = 0; i < delimiter.length; i++) {
            if (input.at(offset + i) != (delimiter[i] & 0xFF)) {
                return false;
            }
        }
        return true;
    }
}
