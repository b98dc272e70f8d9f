package dev.salvo.process.queue;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;

/** Starts at the epoch, and moves only when it is told to or when a thread waits for a set time, which takes none. */
public class FakeClock implements TaskClock {
    /** Close to overflow, which only differences of nanosecond times survive. */
    private static final long ORIGIN = Long.MAX_VALUE - 1_000_000_000;

    private final AtomicLong elapsedNanos = new AtomicLong();

    public void advance(Duration duration) {
        elapsedNanos.addAndGet(duration.toNanos());
    }

    @Override
    public long nanoTime() {
        return ORIGIN + elapsedNanos.get();
    }

    @Override
    public Instant now() {
        return Instant.EPOCH.plusNanos(elapsedNanos.get());
    }

    @Override
    public void await(Condition condition, long nanos) throws InterruptedException {
        if (nanos == StartCondition.UNTIL_WOKEN) {
            awaitSignal(condition);
        } else {
            elapsedNanos.addAndGet(nanos);
        }
    }

    @SuppressWarnings("WaitNotInLoop") // The caller loops.
    void awaitSignal(Condition condition) throws InterruptedException {
        condition.await();
    }
}
