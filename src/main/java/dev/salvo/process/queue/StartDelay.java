package dev.salvo.process.queue;

import java.time.Duration;

/**
 * Keeps {@code --delay} between starts. The delay counts from the moment that a process has been spawned, as spawning
 * takes time too. Guarded by {@link TaskQueue}'s lock, except for {@link #isAwaitingSpawn}.
 */
final class StartDelay implements StartCondition {
    private final long delayNanos;
    private long earliestStartNanos;
    private boolean isFirstStart = true;
    private volatile boolean awaitingSpawn;

    StartDelay(Duration delay, long nowNanos) {
        this.delayNanos = delay.toNanos();
        this.earliestStartNanos = nowNanos;
    }

    @Override
    public long nanosToWait(PendingAttempt attempt, long nowNanos) {
        return awaitingSpawn ? UNTIL_WOKEN : earliestStartNanos - nowNanos;
    }

    void starting() {
        // The first spawn is awaited even without a delay: it loads classes, so the second would overtake it.
        awaitingSpawn = delayNanos > 0 || isFirstStart;
        isFirstStart = false;
    }

    boolean isAwaitingSpawn() {
        return awaitingSpawn;
    }

    void spawned(long nowNanos) {
        awaitingSpawn = false;
        earliestStartNanos = nowNanos + delayNanos;
    }
}
