package dev.salvo.process;

import dev.salvo.system.Threads;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Starts worker threads, each only when the one before it has spawned its first process. Threads count against the limit
 * on processes, so workers that all started at once could leave no room for any task.
 */
final class Workers {
    private final Runnable work;
    private final Runnable onRefusal;

    /** The workers that have been asked for and have not yet spawned a process. */
    private final AtomicInteger unsettled = new AtomicInteger();

    private volatile @Nullable Thread newest;

    /** @param onRefusal runs for each worker that the system had no room for */
    Workers(Runnable work, Runnable onRefusal) {
        this.work = work;
        this.onRefusal = onRefusal;
    }

    void add() {
        if (unsettled.getAndIncrement() == 0) {
            start();
        }
    }

    /** A worker calls this when it has spawned a process, or will not spawn one. */
    void settle() {
        if (Thread.currentThread().equals(newest)) {
            newest = null;
            if (unsettled.decrementAndGet() > 0) {
                start();
            }
        }
    }

    private void start() {
        Thread thread = Threads.daemon("slot", work);
        newest = thread;
        try {
            thread.start();
        } catch (OutOfMemoryError noThread) {
            for (int refused = unsettled.getAndSet(0); refused > 0; refused--) {
                onRefusal.run();
            }
        }
    }
}
