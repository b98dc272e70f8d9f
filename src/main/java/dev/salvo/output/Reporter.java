package dev.salvo.output;

import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds line prefixes and a summary to the tasks' output. Each {@link dev.salvo.plan.OutputStyle} has its own. */
interface Reporter extends AutoCloseable {
    /** Null leaves the attempt's output as it is. */
    default @Nullable LinePrefix prefixes(AttemptStarted start, InstantSource clock) {
        return null;
    }

    /** Text to print on stdout as if the task had written it first. */
    default String heading(AttemptStarted start) {
        return "";
    }

    default void launching(AttemptStarted start, List<String> words) {}

    /** Called after the attempt's last line has been printed or held. */
    default void ended(AttemptEnded attempt) {}

    /** See {@link dev.salvo.task.OutputSink#halted}. */
    default void halted(int running) {}

    /** Called before any task starts, if the user has asked for progress. */
    default void progressIsWanted(boolean hasBar) {}

    default void nextStage() {}

    void summarize(boolean succeeded, Optional<String> howToResume);

    @Override
    default void close() {}
}
