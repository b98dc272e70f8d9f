package dev.salvo.history.kept;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.function.ObjIntConsumer;

/**
 * Merges the attempts of a checkpoint's runs, which give a task the same number. Like {@link KeptOutput}, it holds a
 * window of tasks at a time.
 */
public final class LastAttempts {
    private record Found(KeptAttempt attempt, int run) {
        boolean succeeded() {
            return attempt.end().filter(end -> end.outcome().succeeded()).isPresent();
        }

        /** Nothing follows a success, whatever the clocks of two machines say. */
        Found orLater(Found other) {
            if (succeeded() != other.succeeded()) {
                return succeeded() ? this : other;
            }
            return attempt.start().time().isAfter(other.attempt.start().time()) ? this : other;
        }
    }

    private LastAttempts() {}

    /** Gives the last attempt of each wanted task, in task order, with the index of the run that made it. */
    public static void forEach(List<KeptOutput> runs, LongPredicate tasks, ObjIntConsumer<KeptAttempt> sink) {
        for (long first = 0; ; ) {
            NavigableMap<Long, Found> window = window(runs, first, tasks);
            NavigableMap<Integer, NavigableMap<Long, KeptAttempt>> byRun = new TreeMap<>();
            window.forEach((task, found) ->
                    byRun.computeIfAbsent(found.run, run -> new TreeMap<>()).put(task, found.attempt));
            byRun.forEach((run, attempts) -> runs.get(run).fill(attempts));
            window.values().forEach(found -> sink.accept(found.attempt, found.run));
            if (window.size() < KeptOutput.WINDOW_TASKS) {
                return;
            }
            first = window.lastKey() + 1;
        }
    }

    private static NavigableMap<Long, Found> window(List<KeptOutput> runs, long first, LongPredicate tasks) {
        NavigableMap<Long, Found> window = new TreeMap<>();
        for (int run = 0; run < runs.size(); run++) {
            long last = KeptOutput.lastThatFits(window, Long.MAX_VALUE);
            for (KeptAttempt attempt : runs.get(run).window(first, last, tasks).values()) {
                window.merge(attempt.start().task(), new Found(attempt, run), Found::orLater);
                if (window.size() > KeptOutput.WINDOW_TASKS) {
                    window.pollLastEntry();
                }
            }
        }
        return window;
    }
}
