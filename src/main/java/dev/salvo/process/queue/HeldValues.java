package dev.salvo.process.queue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Which slot values the running tasks hold, once the list of values has changed under them. From then on a slot's own
 * value may be held by a task in another slot. A value is never given to more tasks than the list has copies of it.
 */
final class HeldValues {
    private final Map<Integer, String> bySlot = new HashMap<>();

    /** For each value, its copies in the list less the tasks that hold it. */
    private final Map<String, Integer> spare = new HashMap<>();

    private List<String> values = List.of();

    /** @param newValues one for each slot */
    void offer(List<String> newValues) {
        values = newValues;
        spare.clear();
        values.forEach(value -> spare.merge(value, 1, Integer::sum));
        bySlot.values().forEach(value -> spare.merge(value, -1, Integer::sum));
    }

    void hold(int slot, String value) {
        bySlot.put(slot, value);
        spare.merge(value, -1, Integer::sum);
    }

    /** Takes the slot's own value, or else the first spare one. There is one while fewer tasks run than there are slots. */
    String acquire(int slot) {
        String own = values.get(slot - 1);
        String value = isSpare(own)
                ? own
                : values.stream().filter(this::isSpare).findFirst().orElseThrow();
        hold(slot, value);
        return value;
    }

    void release(int slot) {
        spare.merge(bySlot.remove(slot), 1, Integer::sum);
    }

    private boolean isSpare(String value) {
        return spare.getOrDefault(value, 0) > 0;
    }
}
