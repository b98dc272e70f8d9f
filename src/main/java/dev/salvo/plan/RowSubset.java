package dev.salvo.plan;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a rerun takes from those of the run that it repeats, and the numbers that their tasks keep.
 *
 * @param ranges positions among the arranged rows, from 1 and ascending, such as {@code 3,7-9,12-13=4}. A task has its
 *     row's position as its number, unless {@code =} gives the number of the range's first task, as a checkpoint may
 *     have chosen it. It is one text because there may be millions of ranges
 */
public record RowSubset(String ranges) {
    /** Collects rows in ascending order. */
    public static final class Builder {
        private final StringJoiner ranges = new StringJoiner(",");
        private long firstRow;
        private long firstTask;
        private long length;

        public void add(long row, long task) {
            if (row != firstRow + length || task != firstTask + length) {
                endRange();
                firstRow = row;
                firstTask = task;
            }
            length++;
        }

        private void endRange() {
            if (length > 0) {
                ranges.add(firstRow
                        + (length == 1 ? "" : "-" + (firstRow + length - 1))
                        + (firstTask == firstRow ? "" : "=" + firstTask));
            }
            length = 0;
        }

        public RowSubset build() {
            endRange();
            return new RowSubset(ranges.toString());
        }
    }

    public boolean isEmpty() {
        return ranges.isEmpty();
    }

    /** Parses the ranges, so keep the result. */
    public Index index() {
        return new Index(isEmpty() ? new String[0] : ranges.split(",", -1));
    }

    /** Looks up the subset's rows by their position within it, from 1. */
    public static final class Index {
        private final long[] firstPositions;
        private final long[] firstRows;
        private final long[] firstTasks;
        private long size;

        private Index(String[] ranges) {
            firstPositions = new long[ranges.length];
            firstRows = new long[ranges.length];
            firstTasks = new long[ranges.length];
            for (int i = 0; i < ranges.length; i++) {
                String[] rowsAndTask = ranges[i].split("=", -1);
                String[] ends = rowsAndTask[0].split("-", -1);
                firstPositions[i] = size + 1;
                firstRows[i] = Long.parseLong(ends[0]);
                firstTasks[i] = rowsAndTask.length == 1 ? firstRows[i] : Long.parseLong(rowsAndTask[1]);
                size += Long.parseLong(ends[ends.length - 1]) - firstRows[i] + 1;
            }
        }

        /** The row's position among all the arranged rows. */
        public long row(long position) {
            return lookUp(firstRows, position);
        }

        public boolean hasRow(long row) {
            int found = Arrays.binarySearch(firstRows, row);
            int range = found >= 0 ? found : -found - 2;
            if (range < 0) {
                return false;
            }
            long end = range + 1 < firstPositions.length ? firstPositions[range + 1] : size + 1;
            return row - firstRows[range] < end - firstPositions[range];
        }

        public long task(long position) {
            return lookUp(firstTasks, position);
        }

        private long lookUp(long[] firsts, long position) {
            int found = Arrays.binarySearch(firstPositions, position);
            int range = found >= 0 ? found : -found - 2;
            return firsts[range] + position - firstPositions[range];
        }
    }

    /** The subset's rows, out of all the arranged ones. */
    Rows of(Rows all) {
        Index index = index();
        return new Rows() {
            private long position;
            private long passed;

            @Override
            public @Nullable Row next() {
                if (position == index.size) {
                    return null;
                }
                long row = index.row(++position);
                if (row > passed + 1) {
                    all.skip(row - passed - 1);
                }
                passed = row;
                return all.next();
            }

            @Override
            public OptionalLong count() {
                return OptionalLong.of(index.size);
            }
        };
    }
}
