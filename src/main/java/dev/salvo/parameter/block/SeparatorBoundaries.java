package dev.salvo.parameter.block;

import static dev.salvo.parameter.block.InputWindow.NONE;
import static dev.salvo.parameter.block.InputWindow.NO_LIMIT;

import java.io.IOException;

/** A boundary follows a separator byte, so it is found without reading the records before it. */
class SeparatorBoundaries extends BoundaryRule {
    private final byte separator;

    SeparatorBoundaries(InputWindow input, byte separator) {
        super(input);
        this.separator = separator;
    }

    /** Whether there is a boundary at this offset, which follows a separator or is the end of the input. */
    boolean isBoundary(long offset) throws IOException {
        return true;
    }

    @Override
    final long next(long start, long limit) throws IOException {
        long end = start;
        do {
            end = input.after(separator, end, limit);
        } while (end != NONE && !isBoundary(end));
        return end;
    }

    @Override
    final long headerLineEnd(long start) throws IOException {
        return input.after(separator, start, NO_LIMIT);
    }

    @Override
    final long lastWithin(long start, long limit) throws IOException {
        // The byte after the limit is asked for last, because a stream may have to wait for it.
        if (input.at(limit - 1) == separator && isBoundary(limit)) {
            return limit;
        }
        if (!input.has(limit)) {
            return input.length();
        }
        long end = limit;
        do {
            end = input.afterLast(separator, start, end - 1);
        } while (end != NONE && !isBoundary(end));
        return end;
    }

    @Override
    final long firstAfter(long start, long limit) throws IOException {
        return input.has(limit) ? next(limit, NO_LIMIT) : input.length();
    }
}
