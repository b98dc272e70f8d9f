package dev.salvo.process.queue;

import java.time.Duration;

/**
 * Keeps fewer slots busy once the system has refused a process or a thread ({@code ulimit -u}, {@code pids.max}). It
 * goes down to half, since the tasks need room for children of their own, and the JVM for a thread to handle each signal.
 * Guarded by {@link TaskQueue}'s lock.
 */
final class ProcessLimit implements StartCondition {
    /** Other programs may have taken the room only for a while, so one more slot is tried this often. */
    private static final long GROWTH_NANOS = Duration.ofSeconds(10).toNanos();

    private final SlotPool slots;

    /** 0 until the limit has been reached. */
    private int allowedThen;

    private long reachedAt;

    ProcessLimit(SlotPool slots) {
        this.slots = slots;
    }

    void reached(long nowNanos) {
        allowedThen = (int) Math.min(allowedSlots(nowNanos), Math.max(1, slots.busyCount() / 2));
        reachedAt = nowNanos;
    }

    long allowedSlots(long nowNanos) {
        return allowedThen == 0 ? Long.MAX_VALUE : allowedThen + (nowNanos - reachedAt) / GROWTH_NANOS;
    }

    @Override
    public long nanosToWait(PendingAttempt attempt, long nowNanos) {
        return slots.busyCount() < allowedSlots(nowNanos) ? 0 : GROWTH_NANOS - (nowNanos - reachedAt) % GROWTH_NANOS;
    }
}
