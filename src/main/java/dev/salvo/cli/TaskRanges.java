package dev.salvo.cli;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.Map;
import java.util.TreeMap;

/** The task numbers that {@code --task} names, such as {@code 3,7..9}. */
final class TaskRanges {
    /** The last number of each range, by its first. The ranges do not overlap. */
    private final TreeMap<Long, Long> ranges = new TreeMap<>();

    /** Adds numbers and ranges with commas between them, in any order. */
    void add(String list) {
        for (String item : list.split(",", -1)) {
            int dots = item.indexOf("..");
            long first = number(dots < 0 ? item : item.substring(0, dots), item);
            long last = dots < 0 ? first : number(item.substring(dots + 2), item);
            if (last < first) {
                throw new UsageException(Excerpt.quoted(item) + " runs backwards. Write " + last + ".." + first + ".");
            }
            add(first, last);
        }
    }

    private static long number(String text, String item) {
        String digits = text.strip();
        if (!digits.matches("[0-9]{1,18}") || Long.parseLong(digits) == 0) {
            throw new UsageException(Excerpt.quoted(item)
                    + " is not a task's number or a range. Tasks count from 1, and a list looks like 3,7..9.");
        }
        return Long.parseLong(digits);
    }

    private void add(long first, long last) {
        long from = first;
        long to = last;
        for (Map.Entry<Long, Long> other = ranges.floorEntry(to);
                other != null && other.getValue() >= from;
                other = ranges.floorEntry(to)) {
            from = Math.min(from, other.getKey());
            to = Math.max(to, other.getValue());
            ranges.remove(other.getKey());
        }
        ranges.put(from, to);
    }

    boolean isEmpty() {
        return ranges.isEmpty();
    }

    boolean contains(long task) {
        Map.Entry<Long, Long> range = ranges.floorEntry(task);
        return range != null && task <= range.getValue();
    }

    /** The set must not be empty. */
    long highest() {
        return ranges.lastEntry().getValue();
    }
}
