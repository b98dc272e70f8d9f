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
            return boundaries.afterRecords(start, count);
        }
    }

    /** The first boundary after the size. */
    record PastSize(long size) implements SizeRule {
        @Override
        public long end(BoundaryRule boundaries, long start) throws IOException {
            return boundaries.firstAfter(start, start + Math.min(size, NO_LIMIT - start));
        }
    }

    /** The last boundary in a buffer. One without a boundary grows, and stays that large for all later blocks. */
    final class FullBuffer implements SizeRule {
        private static final double GROWTH = 1.3;

        private long size;

        FullBuffer(long size) {
            this.size = size;
        }

        @Override
        public long end(BoundaryRule boundaries, long start) throws IOException {
            while (true) {
                long limit = start + Math.min(size, NO_LIMIT - start);
                long end = boundaries.lastWithin(start, limit);
                if (end != NONE) {
                    return end;
                } else if (!boundaries.input.has(limit - 1)) {
                    return boundaries.input.length();
                }
                size = (long) Math.ceil(size * GROWTH + 1);
            }
        }
    }
}
