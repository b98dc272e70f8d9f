package dev.salvo.process.queue;

import java.util.BitSet;

/** Numbered slots, from 1. As a start condition, it asks for a free one. Guarded by {@link TaskQueue}'s lock. */
final class SlotPool implements StartCondition {
    private final BitSet busy = new BitSet();
    private int busyCount;
    private int size;

    /** Shrinking takes no slot from a running task: nothing starts until fewer than {@code newSize} are busy. */
    void resize(int newSize) {
        size = newSize;
    }

    int busyCount() {
        return busyCount;
    }

    int freeCount() {
        return Math.max(0, size - busyCount);
    }

    @Override
    public long nanosToWait(PendingAttempt attempt, long nowNanos) {
        return freeCount() > 0 ? 0 : UNTIL_WOKEN;
    }

    /** Takes the lowest free slot, so the number is never above the pool's size. There must be a free one. */
    int acquire() {
        int slot = busy.nextClearBit(1);
        busy.set(slot);
        busyCount++;
        return slot;
    }

    void release(int slot) {
        busy.clear(slot);
        busyCount--;
    }
}
