package dev.salvo.process.queue;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds back an attempt that meets the other conditions, until every {@link MachineLimit} allows it. It has a reason only
 * while a worker keeps asking for that attempt, so the reason cannot outlast its cause. Guarded by {@link TaskQueue}'s
 * lock.
 */
final class MachineLimits implements StartCondition {
    /** The time between readings, since nothing announces a change. */
    static final Duration INTERVAL = Duration.ofMillis(100);

    /** How long a run may stand still before the user is told, as a log file shows no progress bar. */
    private static final Duration SILENCE = Duration.ofSeconds(10);

    private final StartCondition others;
    private final List<MachineLimit> limits;
    private final Consumer<String> onStandstill;
    private final Map<Integer, Long> startNanosBySlot = new HashMap<>();

    /** New tasks are counted as of this time, so that one stops being new only when a reading can include it. */
    private long measuredNanos;

    /** When a task last ran, or nothing was held back. */
    private long activeNanos;

    private boolean hasToldOfStandstill;
    private @Nullable String reason;

    /** @param onStandstill is given the reason, at most once; it must not block */
    MachineLimits(StartCondition others, List<MachineLimit> limits, Consumer<String> onStandstill, long nowNanos) {
        this.others = others;
        this.limits = limits;
        this.onStandstill = onStandstill;
        this.measuredNanos = nowNanos - INTERVAL.toNanos();
    }

    @Override
    public long nanosToWait(PendingAttempt attempt, long nowNanos) {
        if (reason == null || !startNanosBySlot.isEmpty()) {
            activeNanos = nowNanos;
        }
        long othersWait = others.nanosToWait(attempt, nowNanos);
        reason = othersWait > 0 ? null : firstReason(nowNanos);
        if (reason == null) {
            return othersWait;
        }
        if (!hasToldOfStandstill && nowNanos - activeNanos >= SILENCE.toNanos()) {
            hasToldOfStandstill = true;
            onStandstill.accept(reason);
        }
        return measuredNanos + INTERVAL.toNanos() - nowNanos;
    }

    private @Nullable String firstReason(long nowNanos) {
        long intervals = (nowNanos - measuredNanos) / INTERVAL.toNanos();
        if (intervals > 0) {
            measuredNanos = nowNanos;
            limits.forEach(limit -> limit.measure(newTasks(limit), intervals));
        }
        for (MachineLimit limit : limits) {
            String found = limit.holdReason(newTasks(limit));
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private int newTasks(MachineLimit limit) {
        long lagNanos = limit.lag().toNanos();
        return (int) startNanosBySlot.values().stream()
                .filter(start -> measuredNanos - start < lagNanos)
                .count();
    }

    @Override
    public @Nullable String holdReason() {
        String other = others.holdReason();
        return other != null || reason == null ? other : "waiting: " + reason;
    }

    void started(int slot, long nowNanos) {
        startNanosBySlot.put(slot, nowNanos);
    }

    void ended(int slot) {
        startNanosBySlot.remove(slot);
    }
}
