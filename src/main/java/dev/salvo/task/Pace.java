package dev.salvo.task;

import dev.salvo.system.Excerpt;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How many tasks a live run allows at once, and why none may start, if that is so. Part of the stored summary.
 *
 * @param slots 0 for a run on a cluster
 * @param slotValues one for each slot; empty if the slots have only numbers
 * @param elements the most array elements at once; 0 for a local run
 * @param holdReason why no task starts even in a free slot, in a few words of ASCII, such as {@code paused}; null if
 *     tasks do start
 */
public record Pace(
        int slots,
        List<String> slotValues,
        int elements,
        @Nullable String holdReason) {
    /** The hold reason after {@code salvo adjust --pause}. */
    public static final String PAUSED = "paused";

    private static final int MAX_VALUES_LENGTH = 80;

    public Pace {
        slotValues = List.copyOf(slotValues);
    }

    public static Pace ofElements(int elements) {
        return new Pace(0, List.of(), elements, null);
    }

    /** Such as {@code 4 slots}. */
    public String limit() {
        return elements > 0
                ? "up to " + elements + (elements == 1 ? " element" : " elements")
                : slots + (slots == 1 ? " slot" : " slots");
    }

    /** Such as {@code paused, 2 slots (gpu0,gpu1)}. It is safe to print. */
    public String describe() {
        return (holdReason == null ? "" : Excerpt.of(holdReason) + ", ")
                + limit()
                + (slotValues.isEmpty()
                        ? ""
                        : " (" + Excerpt.of(String.join(",", slotValues), MAX_VALUES_LENGTH) + ")");
    }
}
