package dev.salvo.process.queue;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbered slots, from 1. As a start condition, it asks for a free one. Guarded by {@link TaskQueue}'s lock. */
final class SlotPool implements StartCondition {
    private final BitSet busy = new BitSet();
    private int busyCount;
    private int size;
    private List<String> values = List.of();

    /** Null until slots with values are resized while tasks run. Until then, each task has its own slot's value. */
    private @Nullable HeldValues held;

    /** See {@link TaskQueue#resize}. */
    void resize(int newSize, List<String> newValues) {
        if (held == null && busyCount > 0 && !newValues.isEmpty()) {
            held = new HeldValues();
            for (int slot = busy.nextSetBit(0); slot >= 0; slot = busy.nextSetBit(slot + 1)) {
                held.hold(slot, values.isEmpty() ? Integer.toString(slot) : values.get(slot - 1));
            }
        }
        size = newSize;
        values = newValues;
        if (held != null) {
            held.offer(valuesInUse());
        }
    }

    int size() {
        return size;
    }

    List<String> valuesInUse() {
        return values.isEmpty() ? values : values.subList(0, size);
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

    /** Takes the value for a slot that has just been acquired; null if the slots have no values. */
    @Nullable
    String acquireValue(int slot) {
        if (held != null) {
            return held.acquire(slot);
        }
        return values.isEmpty() ? null : values.get(slot - 1);
    }

    void release(int slot) {
        if (held != null) {
            held.release(slot);
        }
        busy.clear(slot);
        busyCount--;
    }
}
