package dev.salvo.plan;

import org.jspecify.annotations.Nullable;

/** A dialect's replacement for salvo's own line prefixes and summary. */
public sealed interface OutputStyle {
    /**
     * Starts every line with the task's tag, the timestamp and a marker, and draws a horizontal line between stages.
     *
     * @param tagWidth the number of characters to which tags are padded; 0 leaves tags out
     * @param markers whether the prefix shows if a line is from stdout or stderr
     * @param traces whether each task's command is printed before its output, and its result after
     * @param summary whether the run ends with a horizontal line, the counts and the tag of every failed task
     */
    record Transcript(int tagWidth, boolean markers, boolean traces, boolean summary) implements OutputStyle {}

    /**
     * Adds nothing to the tasks' lines. Every run ends by naming all failed tasks and counting each kind of outcome.
     */
    record Totals() implements OutputStyle {}

    /**
     * No summary, for scripts that expect another program's stderr. Tags have no colour, and an unfinished line stays
     * so. What is still buffered of an attempt that is retried or interrupted is not printed.
     *
     * @param printsCommands whether a task's stdout begins with its command
     * @param program the name before the messages about timeouts and halting; null for no such messages
     * @param tracesArguments whether a task's program and arguments are printed on stderr before it starts
     */
    record Plain(boolean printsCommands, @Nullable String program, boolean tracesArguments) implements OutputStyle {
        public Plain(boolean printsCommands, @Nullable String program) {
            this(printsCommands, program, false);
        }
    }
}
