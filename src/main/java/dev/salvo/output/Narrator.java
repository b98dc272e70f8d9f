package dev.salvo.output;

import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What salvo adds to the tasks' output. There is one for each {@link dev.salvo.plan.OutputStyle}, and salvo's own. */
interface Narrator extends AutoCloseable {
    /** Null leaves the attempt's output as it is. */
    default @Nullable LineHeads heads(AttemptStarted start, InstantSource clock) {
        return null;
    }

    default void launching(AttemptStarted start, List<String> words) {}

    /** After the attempt's last line. */
    default void ended(AttemptEnded attempt) {}

    default void nextStage() {}

    void summarize(boolean succeeded, Optional<String> howToResume);

    @Override
    default void close() {}
}
