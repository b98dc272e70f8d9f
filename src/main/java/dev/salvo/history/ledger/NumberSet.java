package dev.salvo.history.ledger;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** A set of task numbers, at one bit each. It has pages because the numbers outgrow one {@link BitSet}'s int index. */
public final class NumberSet {
    private static final int PAGE_BITS = 20;
    private static final int PAGE_SIZE = 1 << PAGE_BITS;

    private record Range(long first, long last) {}

    private final List<BitSet> pages = new ArrayList<>();

    public void add(long number) {
        pageToWrite(number).set(bit(number));
    }

    public void remove(long number) {
        if (contains(number)) {
            pages.get(page(number)).clear(bit(number));
        }
    }

    public boolean contains(long number) {
        return number >>> PAGE_BITS < pages.size() && pages.get(page(number)).get(bit(number));
    }

    public long size() {
        long size = 0;
        for (BitSet page : pages) {
            size += page.cardinality();
        }
        return size;
    }

    NumberSet copy() {
        NumberSet copy = new NumberSet();
        pages.forEach(page -> copy.pages.add((BitSet) page.clone()));
        return copy;
    }

    /** Zero for an empty set. */
    long highest() {
        for (int page = pages.size() - 1; page >= 0; page--) {
            if (!pages.get(page).isEmpty()) {
                return number(page, pages.get(page).length() - 1);
            }
        }
        return 0;
    }

    /** The lowest number from {@code from} on that is not in the set. */
    long nextMissing(long from) {
        for (int page = page(from), bit = bit(from); ; page++, bit = 0) {
            int found = page < pages.size() ? pages.get(page).nextClearBit(bit) : bit;
            if (found < PAGE_SIZE) {
                return number(page, found);
            }
        }
    }

    private long nextPresent(long from) {
        for (int page = page(from), bit = bit(from); page < pages.size(); page++, bit = 0) {
            int found = pages.get(page).nextSetBit(bit);
            if (found >= 0) {
                return number(page, found);
            }
        }
        return Long.MAX_VALUE;
    }

    /** The numbers from 1 to {@code last} that the set lacks, such as {@code 3,7-9}. None if that takes too many ranges. */
    Optional<String> missingRanges(long last, int maxRanges) {
        StringJoiner ranges = new StringJoiner(",");
        long first = nextMissing(1);
        for (int count = 0; first <= last; count++) {
            if (count == maxRanges) {
                return Optional.empty();
            }
            long end = Math.min(last, nextPresent(first) - 1);
            ranges.add(first == end ? Long.toString(first) : first + "-" + end);
            first = nextMissing(end + 1);
        }
        return Optional.of(ranges.toString());
    }

    /** Adds the numbers from 1 to {@code last}, except those in {@code ranges} as {@link #missingRanges} gives them. */
    void addAllExcept(long last, String ranges) {
        long next = 1;
        for (Range range : parse(ranges, last)) {
            addRange(next, range.first - 1);
            next = range.last + 1;
        }
        addRange(next, last);
    }

    /** Throws an IllegalArgumentException unless the ranges ascend, and lie between 1 and {@code last}. */
    static void checkRanges(String ranges, long last) {
        parse(ranges, last);
    }

    private static List<Range> parse(String text, long last) {
        List<Range> ranges = new ArrayList<>();
        long previous = 0;
        for (String part : text.isEmpty() ? new String[0] : text.split(",", -1)) {
            int dash = part.indexOf('-');
            Range range = new Range(
                    Long.parseLong(dash < 0 ? part : part.substring(0, dash)),
                    Long.parseLong(part.substring(dash + 1)));
            if (range.first <= previous || range.last < range.first || range.last > last) {
                throw new IllegalArgumentException("the range " + part + " is out of order");
            }
            ranges.add(range);
            previous = range.last;
        }
        return ranges;
    }

    private void addRange(long first, long last) {
        for (long from = first; from <= last; from = number(page(from) + 1, 0)) {
            pageToWrite(from).set(bit(from), page(from) == page(last) ? bit(last) + 1 : PAGE_SIZE);
        }
    }

    private BitSet pageToWrite(long number) {
        while (pages.size() <= page(number)) {
            pages.add(new BitSet(0));
        }
        return pages.get(page(number));
    }

    private static int page(long number) {
        return (int) (number >>> PAGE_BITS);
    }

    private static int bit(long number) {
        return (int) (number & (PAGE_SIZE - 1));
    }

    private static long number(int page, int bit) {
        return ((long) page << PAGE_BITS) + bit;
    }
}
