package dev.salvo.report;

import dev.salvo.history.ledger.LedgerEntries;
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
    record Span(AttemptStarted start, long micros, Kind kind) {}

    private final Timeline timeline;
    private final Spread spread = new Spread();
    private final Map<Kind, Long> microsByKind = new EnumMap<>(Kind.class);
    private final PriorityQueue<Span> slowest = new PriorityQueue<>(Comparator.comparingLong(Span::micros));
    private final Map<Long, AttemptStarted> unended = new HashMap<>();
    private long lastHeardMicros;
    private long cpuMicros;
    private long peakBytes;

    private TimeSpent(long attempts) {
        timeline = new Timeline(attempts);
    }

    static TimeSpent of(RunView run, Instant now) {
        TimeSpent spent = new TimeSpent(run.attempts());
        run.replay(spent);
        if (run.isLive()) {
            spent.closeUnended(Durations.epochMicros(now), Kind.RUNNING, "still running");
        } else {
            spent.resumed();
        }
        return spent;
    }

    @Override
    public void resumed() {
        closeUnended(lastHeardMicros, Kind.INTERRUPTED, "its end was never recorded");
        timeline.endSitting();
    }

    private void closeUnended(long atMicros, Kind kind, String note) {
        for (AttemptStarted start : unended.values()) {
            add(new Span(start, Math.max(0, atMicros - Durations.epochMicros(start.time())), kind), note);
        }
        unended.clear();
    }

    @Override
    public void started(long task, @Nullable TaskKey key, int attempt, int slot, long epochMicros) {
        lastHeardMicros = Math.max(lastHeardMicros, epochMicros);
    }

    @Override
    public void stillRunning(AttemptStarted start) {
        unended.put(start.task(), start);
    }

    @Override
    public void ended(long task, Outcome.Status status, Supplier<AttemptEnded> decoded) {
        AttemptEnded attempt = decoded.get();
        Span span = new Span(attempt.start(), attempt.duration().toNanos() / 1000, Kind.of(attempt));
        unended.remove(task);
        lastHeardMicros = Math.max(lastHeardMicros, Durations.epochMicros(span.start.time()) + span.micros);
        cpuMicros += Math.max(0, attempt.usage().cpuMicros());
        peakBytes = Math.max(peakBytes, attempt.usage().peakBytes());
        // One that was cut short, or never had a process, says nothing of how long tasks take.
        if (span.kind != Kind.INTERRUPTED && status != Outcome.Status.REFUSED && status != Outcome.Status.NOT_STARTED) {
            spread.add(span.micros, span.kind);
        }
        String note = span.kind == Kind.SUCCEEDED ? "" : attempt.outcome().describe();
        // On a cluster, an interrupted attempt is marked for a retry that may never come.
        add(span, span.kind == Kind.RETRIED ? note + ", then retried" : note);
    }

    private void add(Span span, String note) {
        timeline.add(span.start, span.micros, span.kind, note);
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

    Spread spread() {
        return spread;
    }

    long micros(Kind kind) {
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

    /** Of the hungriest attempt; 0 if it is not known. */
    long peakBytes() {
        return peakBytes;
    }
}
