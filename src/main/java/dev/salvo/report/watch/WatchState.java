package dev.salvo.report.watch;

import dev.salvo.history.RunSummary;
import dev.salvo.history.activity.Activity;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a watched run.
 *
 * @param activity null until the run has answered
 * @param warning why this may be out of date or incomplete; empty if it is not
 */
record WatchState(RunSummary run, @Nullable Activity activity, String warning) {
    boolean isLive() {
        return run.state() == RunSummary.State.RUNNING;
    }
}
