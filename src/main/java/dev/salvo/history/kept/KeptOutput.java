package dev.salvo.history.kept;

import dev.salvo.history.ledger.LedgerBlocks;
import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A run's last attempts with their output, as they were when this was opened. They stream in task order, a window of
 * tasks at a time, so memory does not grow with the number of tasks.
 */
public final class KeptOutput implements AutoCloseable {
    static final int WINDOW_TASKS = 8192;

    private final LedgerBlocks ledger;
    private final List<OutputLog> logs;

    private final OutputIndex index;
    private final List<TaskRange> tasksByLedgerBlock = new ArrayList<>();
    private long firstBlockOfLatestInvocation;

    /** Takes over the logs: closing this closes them. */
    public KeptOutput(LedgerBlocks ledger, List<OutputLog> logs) {

        this.ledger = ledger;
        this.logs = logs;

        this.index = new OutputIndex(logs);
        for (long block = 0; block < ledger.count(); block++) {
            tasksByLedgerBlock.add(survey(block));
        }
    }

    private TaskRange survey(long block) {
        TaskRange tasks = new TaskRange();
        LedgerEntries.read(ledger.entries().apply(block), new LedgerEntries.Reader() {
            @Override
            public void resumed() {
                firstBlockOfLatestInvocation = block;
            }

            @Override
            public void stillRunning(AttemptStarted start) {
                tasks.add(start.task());
            }

            @Override
            public void ended(long task, Outcome.Status status, Supplier<AttemptEnded> attempt) {
                tasks.add(task);
            }
        });
        return tasks;
    }

    /** Where some of the output is damaged, if any is. The attempts then lack that part. */
    public Optional<String> damaged() {
        return index.damaged();
    }

    /**
     * Gives {@code consumer} the last attempt of each task that has had one, until it returns false.
     *
     * @param tasks the numbers of the tasks that are wanted
     */
    public void forEach(LongPredicate tasks, Predicate<KeptAttempt> consumer) {
        for (long first = 0; ; ) {
            NavigableMap<Long, KeptAttempt> window = window(first, Long.MAX_VALUE, tasks);
            fill(window);
            for (KeptAttempt attempt : window.values()) {
                if (!consumer.test(attempt)) {
                    return;
                }
            }
            if (window.size() < WINDOW_TASKS) {
                return;
            }
            first = window.lastKey() + 1;
        }
    }

    /** Gives the attempts of a {@link #window} their output. */
    void fill(NavigableMap<Long, KeptAttempt> window) {
        index.fill(window);
    }

    /** The lowest wanted tasks from {@code first} to {@code last}, as yet without their output. */
    NavigableMap<Long, KeptAttempt> window(long first, long last, LongPredicate tasks) {
        NavigableMap<Long, KeptAttempt> window = new TreeMap<>();
        for (int block = 0; block < tasksByLedgerBlock.size(); block++) {
            if (tasksByLedgerBlock.get(block).overlaps(first, lastThatFits(window, last))) {
                collect(block, task -> task >= first && task <= lastThatFits(window, last) && tasks.test(task), window);
            }
        }
        return window;
    }

    static long lastThatFits(NavigableMap<Long, ?> window, long last) {
        return window.size() < WINDOW_TASKS ? last : window.lastKey();
    }

    private void collect(long block, LongPredicate tasks, NavigableMap<Long, KeptAttempt> window) {
        Keeping keeping = index.keepingAt(block);
        LedgerEntries.read(ledger.entries().apply(block), new LedgerEntries.Reader() {
            @Override
            public void stillRunning(AttemptStarted start) {
                if (tasks.test(start.task())) {
                    add(start, null);
                }
            }

            @Override
            public void ended(long task, Outcome.Status status, Supplier<AttemptEnded> attempt) {
                if (tasks.test(task)) {
                    AttemptEnded end = attempt.get();
                    add(end.start(), end);
                }
            }

            private void add(AttemptStarted start, @Nullable AttemptEnded end) {
                window.put(start.task(), new KeptAttempt(start, end, block >= firstBlockOfLatestInvocation, keeping));
                if (window.size() > WINDOW_TASKS) {
                    window.pollLastEntry();
                }
            }
        });
    }

    @Override
    public void close() {
        logs.forEach(OutputLog::close);
    }
}
