package dev.salvo.process.queue;

import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbered slots, from 1. As a start condition, it asks for a free one. Guarded by {@link TaskQueue}'s lock. */
final class SlotPool implements StartCondition {
    private final BitSet busy = new BitSet();
    private int busyCount;

    /** The slots that the running tasks asked for, which one that runs alone may not all have got. */
    private long demanded;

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

    /** How many tasks hold slots. */
    int busyCount() {
        return busyCount;
    }

    int freeCount() {
        return (int) Math.max(0, size - demanded);
    }

    @Override
    public long nanosToWait(PendingAttempt attempt, long nowNanos) {
        return freeCount() > 0 ? 0 : UNTIL_WOKEN;
    }

    /** Takes the lowest free slots, so no number is above the pool's size. A task that asks for more takes them all. */
    Assignment acquire(PendingAttempt attempt, Instant time) {
        int wanted = attempt.task().demand().slots();
        int first = acquireSlot();
        String value = acquireValue(first);
        List<Integer> others = wanted == 1 ? List.of() : new ArrayList<>();
        for (int taken = 1; taken < Math.min(wanted, size); taken++) {
            int slot = acquireSlot();
            others.add(slot);
            value = value == null ? null : value + "," + acquireValue(slot);
        }
        busyCount++;
        demanded += wanted;
        return new Assignment(attempt.task(), attempt.number(), first, others, value, time);
    }

    private int acquireSlot() {
        int slot = busy.nextClearBit(1);
        busy.set(slot);
        return slot;
    }

    /** Takes the value for a slot that has just been acquired; null if the slots have no values. */
    private @Nullable String acquireValue(int slot) {
        if (held != null) {
            return held.acquire(slot);
        }
        return values.isEmpty() ? null : values.get(slot - 1);
    }

    void release(Assignment ended) {
        releaseSlot(ended.slot());
        for (int slot : ended.otherSlots()) {
            releaseSlot(slot);
        }
        busyCount--;
        demanded -= ended.task().demand().slots();
    }

    private void releaseSlot(int slot) {
        if (held != null) {
            held.release(slot);
        }
        busy.clear(slot);
    }
}
