package dev.salvo.parameter.block;

import static dev.salvo.parameter.block.InputWindow.NONE;
import static dev.salvo.parameter.block.InputWindow.NO_LIMIT;

import java.io.IOException;

/** Chooses the boundary at which a block ends. */
interface SizeRule {
    /** The end of the block at {@code start}, which has at least one byte. */
    long end(BoundaryRule boundaries, long start) throws IOException;

    /** The last boundary within the size, or else the first one after it. */
    record WithinSize(long size) implements SizeRule {
        @Override
        public long end(BoundaryRule boundaries, long start) throws IOException {
            long limit = start + Math.min(size, NO_LIMIT - start);
            long end = boundaries.lastWithin(start, limit);
            return end == NONE ? boundaries.firstAfter(start, limit) : end;
        }
    }

    /** Exactly so many records, or as many as are left. */
    record RecordCount(long count) implements SizeRule {
        @Override
        public long end(BoundaryRule boundaries, long start) throws IOException {
            long end = start;
            for (long i = 0; i < count && boundaries.input.has(end); i++) {
                end = boundaries.next(end, NO_LIMIT);
            }
            return end;
        }
    }
}
