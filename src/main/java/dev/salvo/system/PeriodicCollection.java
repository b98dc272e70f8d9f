package dev.salvo.system;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Has the whole heap collected now and then. Java 25's serial collector enlarges the old generation rather
 * than collect it, up to the heap's limit, so a long run's memory would grow with garbage for as long as it runs.
 */
public final class PeriodicCollection {
    private static final long SHORTEST_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(30);

    /** A collection stops every thread. A large heap takes long to collect, and so is collected less often. */
    private static final int INTERVAL_PER_PAUSE = 500;

    private final LongSupplier nanoTime;
    private final Runnable collector;
    private long dueNanos;

    public PeriodicCollection() {
        this(System::nanoTime, System::gc);
    }

    PeriodicCollection(LongSupplier nanoTime, Runnable collector) {
        this.nanoTime = nanoTime;
        this.collector = collector;
        dueNanos = nanoTime.getAsLong() + SHORTEST_INTERVAL_NANOS;
    }

    public void collectIfDue() {
        long start = nanoTime.getAsLong();
        if (start - dueNanos >= 0) {
            collector.run();
            long end = nanoTime.getAsLong();
            dueNanos = end + Math.max(SHORTEST_INTERVAL_NANOS, INTERVAL_PER_PAUSE * (end - start));
        }
    }
}
