package dev.salvo.history.activity;

import dev.salvo.output.TaskLabels;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.TaskListener;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Remembers the running attempts and the latest failures. */
public final class ActivityTracker implements TaskListener {
    private final Map<Long, AttemptStarted> runningByTask = new HashMap<>();
    private final Deque<AttemptEnded> failures = new ArrayDeque<>();

    @Override
    public synchronized void started(AttemptStarted start) {
        runningByTask.put(start.task(), start);
    }

    @Override
    public synchronized void ended(AttemptEnded attempt) {
        runningByTask.remove(attempt.start().task());
        if (attempt.isFinalFailure()) {
            failures.addFirst(attempt);
            if (failures.size() > Activity.FAILURES_LISTED) {
                failures.removeLast();
            }
        }
    }

    /** See {@link Activity#of}. Tasks wait only while the two lists are copied. */
    public Activity activity(TaskLabels labels, Function<AttemptStarted, String> latestOutput) {
        List<AttemptStarted> runningNow;
        List<AttemptEnded> failuresNow;
        synchronized (this) {
            runningNow = List.copyOf(runningByTask.values());
            failuresNow = List.copyOf(failures);
        }
        return Activity.of(runningNow, failuresNow, labels, latestOutput);
    }
}
