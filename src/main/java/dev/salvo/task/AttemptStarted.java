package dev.salvo.task;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An attempt at a task begins. Its texts are for showing, so secrets are masked in them.
 *
 * @param attempt from 1
 * @param slot from 1
 * @param command the script, or the words as a shell would read them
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
        String tag) {

    /** Names the task in a message: its command, or its values if no command could be rendered. */
    public String subject() {
        return command.isEmpty() ? String.join(" ", values) : command;
    }

    /** The same start, with the place and slot that it has in the whole run rather than in one remote worker. */
    public AttemptStarted withPlaceAndSlot(long otherPlace, int otherSlot) {
        return new AttemptStarted(otherPlace, task, key, attempt, otherSlot, time, values, command, tag);
    }
}
