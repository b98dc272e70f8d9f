package dev.salvo.history.activity;

import dev.salvo.output.TaskLabels;
import dev.salvo.system.SalvoException;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.TaskListener;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A run's side of being watched. Watching must not end a run, so a failure to answer is left to the watcher to report. */
public final class Watchers {
    private final ActivityTracker tracker = new ActivityTracker();
    private volatile TaskLabels labels = TaskLabels.UNNAMED;
    private @Nullable ActivityStore answered;

    public TaskListener listener() {
        return tracker;
    }

    /** Sets how tasks are named in the answers. */
    public void useLabels(TaskLabels taskLabels) {
        labels = taskLabels;
    }

    /** See {@link Activity#of} for {@code latestOutput}. */
    public void answer(ActivityStore store, Function<AttemptStarted, String> latestOutput) {
        answered = store;
        try {
            store.answer(tracker.activity(labels, latestOutput));
        } catch (SalvoException e) {
            // The watcher says that it gets no answer.
        }
    }

    /** Removes the last answer, if there was one. */
    public void finish() {
        try {
            if (answered != null) {
                answered.clear();
            }
        } catch (SalvoException e) {
            // It goes when the run is pruned.
        }
    }
}
