package dev.salvo.task;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An attempt at a task begins.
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

    /** What people know it by: its command, or its values if it never got one. */
    public String subject() {
        return command.isEmpty() ? String.join(" ", values) : command;
    }

    /** The same start, among more tasks and slots than its supervisor knew of. */
    public AttemptStarted at(long otherPlace, int otherSlot) {
        return new AttemptStarted(otherPlace, task, key, attempt, otherSlot, time, values, command, tag);
    }
}
