package dev.salvo.parameter.block;

import static dev.salvo.parameter.block.InputWindow.NONE;

import java.io.IOException;

/** A record is a fixed number of lines, so every line must be counted. */
final class LineCountBoundaries extends BoundaryRule {
    private final int count;

    LineCountBoundaries(InputWindow input, int count) {
        super(input);
        this.count = count;
    }

    @Override
    long next(long start, long limit) throws IOException {
        long end = start;
        for (int line = 0; line < count && end != NONE && input.has(end); line++) {
            end = input.after(NEWLINE, end, limit);
        }
        return end;
    }
}
