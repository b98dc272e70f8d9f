package dev.salvo.run;

import dev.salvo.history.Snapshot;
import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.history.ledger.PastTasks;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.Plan;
import dev.salvo.plan.TaskKeys;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.UsageException;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.task.TaskKey;
import dev.salvo.template.Bindings;
import dev.salvo.template.Template;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Some tasks of a recorded run, and which files they were making. A task was making the path that its run's
 * {@code --skip-existing} names. Its run may have had no such option, so a task also counts as making the file of a row
 * with the same values, if that was written while the task ran.
 */
final class TaskOutputs implements LedgerEntries.Reader {
    /** A recorded duration leaves out the wait for the start to reach the disk, so a task ends later than it says. */
    private static final Duration END_MARGIN = Duration.ofSeconds(5);

    /** Linux stamps files from a clock that lags by up to one tick. */
    private static final Duration CLOCK_TICK = Duration.ofMillis(10);

    enum Selection {
        SUCCEEDED,
        FAILED,
        FAILED_OR_UNENDED
    }

    /** A task from the start of its first attempt to the end of its last; without an end, if that is not on record. */
    private record Span(
            long task,
            List<String> values,
            String command,
            Instant from,
            @Nullable Instant end) {}

    private final Selection selection;
    private final Instant runEnd;
    private final Map<Long, Span> byTask = new HashMap<>();
    private final Map<List<String>, List<Span>> byValues = new HashMap<>();
    private final Map<Path, Instant> endByPath = new HashMap<>();

    /** Gives a checkpoint's task numbers, which are not those of the rows. */
    private final PastTasks past = new PastTasks();

    private boolean hasKeys;

    /** @param runEnd {@link Instant#MAX} if it is not known */
    TaskOutputs(Selection selection, Instant runEnd) {
        this.selection = selection;
        this.runEnd = runEnd;
    }

    void read(Snapshot snapshot, String runId, Caller caller) {
        snapshot.replay(runId, this);
        byTask.values().removeIf(span -> span.end == null && selection != Selection.FAILED_OR_UNENDED);
        Plan plan = snapshot.plan(runId);
        Template template = plan.arrangement().skipExisting();
        Function<Bindings, String> path = template == null ? null : template.compile();
        Caller inRunDirectory = caller.in(FileNames.path(plan.directory()));
        BiConsumer<Span, Row> index = (span, row) -> {
            byValues.computeIfAbsent(row.texts(), values -> new ArrayList<>(1)).add(span);
            if (path != null) {
                Path file = inRunDirectory.file(path.apply(new Bindings(row, span.task, "")));
                endByPath.merge(file.normalize(), until(span), (one, other) -> one.isAfter(other) ? one : other);
            }
        };
        // The ledger has a merged row's values as one flat list, and a secret's masked.
        if (plan.arrangement().groupBy() != null
                || plan.arrangement().batch() > 0
                || !plan.task().secretColumns().isEmpty()) {
            try (Inputs inputs = snapshot.inputs(runId, inRunDirectory)) {
                indexRowsOf(plan, inputs, index);
            } catch (UsageException badInput) {
                // The run met the same fault, and made no task of what follows it.
            }
        }
        byTask.values().forEach(span -> index.accept(span, Row.ofTexts(span.values)));
        byTask.clear();
    }

    /** Makes the run's rows again, and takes each task whose row is found out of {@link #byTask}. */
    private void indexRowsOf(Plan plan, Inputs inputs, BiConsumer<Span, Row> index) {
        Rows rows = plan.arrangement().apply(inputs.rows(), plan.task().command(), notice -> {});
        TaskKeys keys = hasKeys ? new TaskKeys(plan, inputs.columns()) : null;
        LongUnaryOperator taskNumbers = plan.arrangement().taskNumbers();
        long position = 0;
        for (Row row = rows.next(); row != null && !byTask.isEmpty(); row = rows.next()) {
            Span span = byTask.remove(
                    keys == null
                            ? taskNumbers.applyAsLong(++position)
                            : past.identify(keys.of(row)).number());
            if (span != null) {
                index.accept(span, row);
            }
        }
    }

    /** Whether one of the tasks was making the file when it was last written. */
    boolean wrote(OutputFile file, Instant runStart) {
        Instant end = endByPath.get(file.path());
        return (end != null && file.wasLastWrittenBetween(runStart, end))
                || ranWhenWritten(file).stream()
                        // Where a crash left the end open, the times prove too little.
                        .anyMatch(span -> !until(span).equals(Instant.MAX) || file.isNamedIn(span.command));
    }

    /** Whether one of the tasks was making the file, and ended after it was last written. */
    boolean finished(OutputFile file) {
        Instant end = endByPath.get(file.path());
        return (end != null && !end.isBefore(file.modified()))
                || ranWhenWritten(file).stream().anyMatch(span -> file.isNamedIn(span.command));
    }

    private List<Span> ranWhenWritten(OutputFile file) {
        return byValues.getOrDefault(file.values(), List.of()).stream()
                .filter(span -> !file.modified().isBefore(span.from.minus(CLOCK_TICK))
                        && !file.modified().isAfter(until(span)))
                .toList();
    }

    private Instant until(Span span) {
        Instant end = span.end == null ? runEnd : span.end.plus(END_MARGIN);
        return end.isBefore(runEnd) ? end : runEnd;
    }

    @Override
    public void started(long task, @Nullable TaskKey key, int attempt, int slot, long epochMicros) {
        if (key != null) {
            hasKeys = true;
            past.reader(true).started(task, key, attempt, slot, epochMicros);
        }
    }

    @Override
    public void stillRunning(AttemptStarted start) {
        if (selection != Selection.SUCCEEDED) {
            add(start, null);
        }
    }

    @Override
    public void ended(long task, Outcome.Status status, Supplier<AttemptEnded> attempt) {
        if ((status == Outcome.Status.SUCCEEDED) == (selection == Selection.SUCCEEDED)) {
            AttemptEnded ended = attempt.get();
            add(ended.start(), ended.start().time().plus(ended.duration()));
        } else {
            byTask.remove(task);
        }
    }

    private void add(AttemptStarted start, @Nullable Instant end) {
        Span earlier = byTask.get(start.task());
        Instant from = earlier == null ? start.time() : earlier.from;
        byTask.put(start.task(), new Span(start.task(), start.values(), start.command(), from, end));
    }
}
