package dev.salvo.history.kept;

/** The lowest and the highest task in a block, so that a reader can pass over blocks that it does not need. */
final class TaskRange {
    private long lowest = Long.MAX_VALUE;
    private long highest = Long.MIN_VALUE;

    void add(long task) {
        lowest = Math.min(lowest, task);
        highest = Math.max(highest, task);
    }

    boolean overlaps(long first, long last) {
        return lowest <= last && highest >= first;
    }
}
