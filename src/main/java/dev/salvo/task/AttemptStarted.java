package dev.salvo.task;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.Value;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An attempt at a task begins. Its texts are for showing, so secrets are masked in them.
 *
 * @param attempt from 1
 * @param slot from 1
 * @param command the script, or the words as a shell would read them
 * @param listSizes empty unless the row was merged from several. Then, for each parameter, how many of the values are
 *     its list, or {@link #NO_LIST}
 * @param slotValue what {@code {%}} gave, if the slot had a value and not only a number
 */
public record AttemptStarted(
        long place,
        long task,
        @Nullable TaskKey key,
        int attempt,
        int slot,
        Instant time,
        List<String> values,
        String command,
        String tag,
        List<Integer> listSizes,
        @Nullable String slotValue) {

    /** In {@link #listSizes}, marks a parameter that has a single value. */
    public static final int NO_LIST = -1;

    /** For a row that was not merged, in a slot without a value. */
    public AttemptStarted(
            long place,
            long task,
            @Nullable TaskKey key,
            int attempt,
            int slot,
            Instant time,
            List<String> values,
            String command,
            String tag) {
        this(place, task, key, attempt, slot, time, values, command, tag, List.of(), null);
    }

    public static List<Integer> listSizesOf(Row row) {
        for (Value value : row.values()) {
            if (value instanceof Value.Many) {
                return row.values().stream()
                        .map(each ->
                                each instanceof Value.Many many ? many.items().size() : NO_LIST)
                        .toList();
            }
        }
        return List.of();
    }

    /** The values as the row had them: one, or a list, for each parameter. */
    public List<Value> valuesByParameter() {
        if (listSizes.isEmpty()) {
            return Row.ofTexts(values).values();
        }
        List<Value> split = new ArrayList<>();
        int next = 0;
        for (int size : listSizes) {
            split.add(
                    size == NO_LIST
                            ? new Value.One(values.get(next))
                            : new Value.Many(values.subList(next, next + size)));
            next += size == NO_LIST ? 1 : size;
        }
        return split;
    }

    /** The same start, with what stored formats have at their end because older ones lack it. */
    public AttemptStarted withListsAndSlotValue(List<Integer> sizes, @Nullable String value) {
        return new AttemptStarted(place, task, key, attempt, slot, time, values, command, tag, sizes, value);
    }

    /** Names the task in a message: its command, or its values if no command could be rendered. */
    public String subject() {
        return command.isEmpty() ? String.join(" ", values) : command;
    }

    /** The same start, with the place and slot that it has in the whole run rather than in one remote worker. */
    public AttemptStarted withPlaceAndSlot(long otherPlace, int otherSlot) {
        return new AttemptStarted(
                otherPlace, task, key, attempt, otherSlot, time, values, command, tag, listSizes, slotValue);
    }
}
