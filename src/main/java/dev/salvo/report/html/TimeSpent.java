package dev.salvo.report.html;

import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.report.RunView;
import dev.salvo.system.Durations;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.task.TaskKey;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where a run's time went, gathered in one pass over its ledger. */
final class TimeSpent implements LedgerEntries.Reader {
    private static final int SLOWEST_KEPT = 10;

    /** An attempt, whether or not it has ended. */
    record Span(AttemptStarted start, long micros, AttemptKind kind) {}

    private final Timeline timeline;
    private final DurationHistogram durations = new DurationHistogram();
    private final Map<AttemptKind, Long> microsByKind = new EnumMap<>(AttemptKind.class);
    private final PriorityQueue<Span> slowest = new PriorityQueue<>(Comparator.comparingLong(Span::micros));
    private final Map<Long, AttemptStarted> unended = new HashMap<>();
    private long lastEventMicros;
    private long cpuMicros;
    private long peakBytes;

    private TimeSpent(long attempts, PageLabels labels) {
        timeline = new Timeline(attempts, labels);
    }

    static TimeSpent of(RunView run, PageLabels labels, Instant now) {
        TimeSpent spent = new TimeSpent(run.attempts(), labels);
        run.replay(spent);
        if (run.isLive()) {
            spent.closeUnended(Durations.epochMicros(now), AttemptKind.RUNNING, "still running");
        } else {
            spent.resumed();
        }
        return spent;
    }

    @Override
    public void resumed() {
        closeUnended(lastEventMicros, AttemptKind.INTERRUPTED, "its end was never recorded");
        timeline.endInvocation();
    }

    private void closeUnended(long atMicros, AttemptKind kind, String note) {
        for (AttemptStarted start : unended.values()) {
            add(new Span(start, Math.max(0, atMicros - Durations.epochMicros(start.time())), kind), note, false);
        }
        unended.clear();
    }

    @Override
    public void started(long task, @Nullable TaskKey key, int attempt, int slot, long epochMicros) {
        lastEventMicros = Math.max(lastEventMicros, epochMicros);
    }

    @Override
    public void stillRunning(AttemptStarted start) {
        unended.put(start.task(), start);
    }

    @Override
    public void ended(long task, Outcome.Status status, Supplier<AttemptEnded> decoded) {
        AttemptEnded attempt = decoded.get();
        Span span = new Span(attempt.start(), attempt.duration().toNanos() / 1000, AttemptKind.of(attempt));
        unended.remove(task);
        lastEventMicros = Math.max(lastEventMicros, Durations.epochMicros(span.start.time()) + span.micros);
        cpuMicros += Math.max(0, attempt.usage().cpuMicros());
        peakBytes = Math.max(peakBytes, attempt.usage().peakBytes());
        // An attempt that was interrupted, or never had a process, would distort the histogram.
        if (span.kind != AttemptKind.INTERRUPTED
                && status != Outcome.Status.REFUSED
                && status != Outcome.Status.NOT_STARTED) {
            durations.add(span.micros, span.kind);
        }
        String note =
                span.kind == AttemptKind.SUCCEEDED ? "" : attempt.outcome().describe();
        // On a cluster, an interrupted attempt is marked for a retry that may never come.
        add(span, span.kind == AttemptKind.RETRIED ? note + ", then retried" : note, true);
    }

    private void add(Span span, String note, boolean hasEnded) {
        timeline.add(span.start, span.micros, span.kind, note, hasEnded);
        microsByKind.merge(span.kind, span.micros, Long::sum);
        if (slowest.size() < SLOWEST_KEPT || span.micros > slowest.element().micros) {
            keepAmongSlowest(span);
        }
    }

    /** A task is listed once, by its longest attempt. */
    private void keepAmongSlowest(Span span) {
        slowest.removeIf(other -> other.start.task() == span.start.task() && other.micros <= span.micros);
        if (slowest.stream().noneMatch(other -> other.start.task() == span.start.task())) {
            slowest.add(span);
        }
        if (slowest.size() > SLOWEST_KEPT) {
            slowest.remove();
        }
    }

    Timeline timeline() {
        return timeline;
    }

    DurationHistogram durations() {
        return durations;
    }

    long micros(AttemptKind kind) {
        return microsByKind.getOrDefault(kind, 0L);
    }

    long taskMicros() {
        return microsByKind.values().stream().mapToLong(Long::longValue).sum();
    }

    /** The slowest first. */
    List<Span> slowest() {
        return slowest.stream()
                .sorted(Comparator.comparingLong(Span::micros).reversed())
                .toList();
    }

    /** 0 if it is not known. */
    long cpuMicros() {
        return cpuMicros;
    }

    /** The highest peak memory of any attempt; 0 if it is not known. */
    long peakBytes() {
        return peakBytes;
    }
}
