package dev.salvo.history.activity;

import dev.salvo.output.TaskLabels;
import dev.salvo.system.Excerpt;
import dev.salvo.system.JsonFormat;
import dev.salvo.system.terminal.TerminalText;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a run was doing at one moment. Its size does not depend on the number of tasks, and secrets are masked in it.
 *
 * @param running the longest running first
 * @param runningCount more than {@code running} lists, if the run has very many slots
 * @param failures the latest first
 */
public record Activity(Instant time, List<RunningAttempt> running, int runningCount, List<Failure> failures) {
    public static final int FAILURES_LISTED = 10;

    /** More than a screen has lines. */
    private static final int RUNNING_LISTED = 200;

    private static final int LONGEST_LINE = 300;
    private static final JsonFormat<Activity> FORMAT = JsonFormat.of(Activity.class);

    /** The {@code line} is the latest that it wrote, or empty. */
    public record RunningAttempt(
            long task, int attempt, int slot, @Nullable String slotValue, Instant start, String label, String line) {}

    /** The {@code line} is the last of {@link AttemptEnded#outputTail}, or empty. */
    public record Failure(long task, Instant end, String outcome, String label, String line) {}

    public Activity {
        running = List.copyOf(running);
        failures = List.copyOf(failures);
    }

    /**
     * The activity as of now.
     *
     * @param failures the latest first
     * @param latestOutput gives the end of what a running attempt has written
     */
    public static Activity of(
            Collection<AttemptStarted> running,
            Collection<AttemptEnded> failures,
            TaskLabels labels,
            Function<AttemptStarted, String> latestOutput) {
        return new Activity(
                Instant.now(),
                running.stream()
                        .sorted(Comparator.comparing(AttemptStarted::time))
                        .limit(RUNNING_LISTED)
                        .map(start -> new RunningAttempt(
                                start.task(),
                                start.attempt(),
                                start.slot(),
                                start.slotValue(),
                                start.time(),
                                labels.of(start),
                                lastLine(latestOutput.apply(start))))
                        .toList(),
                running.size(),
                failures.stream()
                        .map(failure -> new Failure(
                                failure.start().task(),
                                failure.start().time().plus(failure.duration()),
                                failure.outcome().describe(),
                                labels.of(failure.start()),
                                lastLine(failure.outputTail())))
                        .toList());
    }

    private static String lastLine(String output) {
        return String.join("", Excerpt.lastLines(TerminalText.withoutEscapeSequences(output), 1, LONGEST_LINE));
    }

    String json() {
        return FORMAT.write(this);
    }

    /** None if the text is damaged, or in a format that only a newer salvo knows. */
    static Optional<Activity> parse(String json) {
        try {
            return Optional.of(FORMAT.read(json));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
