package dev.salvo.parameter.block;

import static dev.salvo.parameter.block.InputWindow.NONE;

import java.io.IOException;

/** A record is a fixed number of lines, so every line must be counted. */
final class LineCountBoundaries extends BoundaryRule {
    private final int count;
    private final boolean needsEveryNewline;

    /** @param needsEveryNewline whether a search up to a limit passes over a last record that is incomplete */
    LineCountBoundaries(InputWindow input, int count, boolean needsEveryNewline) {
        super(input);
        this.count = count;
        this.needsEveryNewline = needsEveryNewline;
    }

    @Override
    long next(long start, long limit) throws IOException {
        long end = start;
        int line = 0;
        for (; line < count && end != NONE && input.has(end); line++) {
            end = input.after(NEWLINE, end, limit);
        }
        boolean isLeftOut = needsEveryNewline
                && limit != InputWindow.NO_LIMIT
                && end != NONE
                && (line < count || input.at(end - 1) != NEWLINE);
        return isLeftOut ? NONE : end;
    }
}
