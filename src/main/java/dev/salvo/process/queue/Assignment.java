package dev.salvo.process.queue;

import dev.salvo.task.Task;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An attempt that is to start now, and the slots that it holds until {@link TaskQueue#finish}.
 *
 * @param slot the lowest of its slots
 * @param otherSlots the rest, for a task that takes several
 * @param slotValue the values of all its slots, joined by commas; null if the slots have only numbers
 */
public record Assignment(
        Task task,
        int attempt,
        int slot,
        List<Integer> otherSlots,
        @Nullable String slotValue,
        Instant time) {
    /** What {@code {%}} gives. */
    public String slotLabel() {
        return slotValue == null ? Integer.toString(slot) : slotValue;
    }
}
