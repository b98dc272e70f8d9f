package dev.salvo.history.ledger;

import dev.salvo.task.TaskKey;

/**
 * A number and a count per task key, in one open-addressed array. A checkpoint may hold millions of tasks, and a
 * {@link HashMap} would take three times the memory.
 */
final class KeyTable {
    private static final int HIGH = 0;
    private static final int LOW = 1;
    private static final int NUMBER = 2;
    private static final int OCCURRENCES = 3;
    private static final int WIDTH = 4;

    private long[] cells = new long[WIDTH * 64];
    private int size;

    /** The key's task number, or 0 if it has none. */
    long number(TaskKey key) {
        return cells[find(key.high(), key.low()) + NUMBER];
    }

    void setNumber(TaskKey key, long number) {
        int entry = entryFor(key);
        cells[entry + NUMBER] = number;
    }

    /** Counts one more occurrence of the key, and returns how many there were before. */
    long countOccurrence(TaskKey key) {
        int entry = entryFor(key);
        return cells[entry + OCCURRENCES]++;
    }

    private int entryFor(TaskKey key) {
        if (4L * size >= 3L * (cells.length / WIDTH)) {
            grow();
        }
        int entry = find(key.high(), key.low());
        if (isFree(cells, entry)) {
            cells[entry + HIGH] = key.high();
            cells[entry + LOW] = key.low();
            size++;
        }
        return entry;
    }

    /** The key's entry, or the free one where it belongs. */
    private int find(long high, long low) {
        // The keys of identical rows count upwards, and must not crowd together.
        int entry = (int) (((high ^ low) * 0x9E3779B97F4A7C15L) >>> 32) * WIDTH & (cells.length - 1);
        while (!isFree(cells, entry) && (cells[entry + HIGH] != high || cells[entry + LOW] != low)) {
            entry = (entry + WIDTH) & (cells.length - 1);
        }
        return entry;
    }

    private void grow() {
        long[] old = cells;
        cells = new long[2 * old.length];
        for (int entry = 0; entry < old.length; entry += WIDTH) {
            if (!isFree(old, entry)) {
                System.arraycopy(old, entry, cells, find(old[entry + HIGH], old[entry + LOW]), WIDTH);
            }
        }
    }

    private static boolean isFree(long[] table, int entry) {
        return table[entry + NUMBER] == 0 && table[entry + OCCURRENCES] == 0;
    }
}
