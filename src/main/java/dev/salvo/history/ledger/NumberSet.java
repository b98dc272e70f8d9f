package dev.salvo.history.ledger;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A set of task numbers at a bit each. They outgrow one {@link BitSet}'s int. */
public final class NumberSet {
    private static final int PAGE_BITS = 20;

    private final List<BitSet> pages = new ArrayList<>();

    public void add(long number) {
        while (pages.size() <= number >>> PAGE_BITS) {
            pages.add(new BitSet(0));
        }
        pages.get((int) (number >>> PAGE_BITS)).set(bit(number));
    }

    public void remove(long number) {
        if (contains(number)) {
            pages.get((int) (number >>> PAGE_BITS)).clear(bit(number));
        }
    }

    public boolean contains(long number) {
        return number >>> PAGE_BITS < pages.size()
                && pages.get((int) (number >>> PAGE_BITS)).get(bit(number));
    }

    public long size() {
        long size = 0;
        for (BitSet page : pages) {
            size += page.cardinality();
        }
        return size;
    }

    private static int bit(long number) {
        return (int) (number & ((1 << PAGE_BITS) - 1));
    }
}
