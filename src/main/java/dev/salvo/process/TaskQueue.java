package dev.salvo.process;

import static java.util.Objects.requireNonNull;

import dev.salvo.task.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides which attempt starts next, and in which slot. Tasks start in the order in which their places were reserved,
 * however they arrive. A few wait rendered, so that a slot that comes free starts its next task with no hand-over.
 */
final class TaskQueue {
    private static final int LOOK_AHEAD = 64;

    /** An attempt that is to start now. */
    record Turn(Task task, int attempt, int slot, Instant time) {}

    private record Retry(Task task, int attempt, long dueNanos) {}

    private final int slots;
    private final long delayNanos;
    private final Runnable addWorker;
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition workReady = lock.newCondition();
    private final Condition progress = lock.newCondition();
    private final Map<Long, Task> ready = new HashMap<>();
    private final PriorityQueue<Retry> retries = new PriorityQueue<>((a, b) -> Long.signum(a.dueNanos - b.dueNanos));
    private final BitSet busySlots = new BitSet();
    private long reserved;
    private long nextPlace;
    private int running;
    private int workers;
    private long earliestStartNanos = System.nanoTime();
    private volatile boolean awaitingSpawn;
    private volatile boolean closed;
    private boolean abandoned;

    /** @param addWorker starts one more thread that calls {@link #take} until it returns null */
    TaskQueue(int slots, Duration delay, Runnable addWorker) {
        this.slots = slots;
        this.delayNanos = delay.toNanos();
        this.addWorker = addWorker;
    }

    /** The next place, once there is room; none if no more tasks will start. */
    OptionalLong reserve() {
        lock.lock();
        try {
            while (!closed && reserved - nextPlace >= LOOK_AHEAD) {
                progress.awaitUninterruptibly();
            }
            return closed ? OptionalLong.empty() : OptionalLong.of(reserved++);
        } finally {
            lock.unlock();
        }
    }

    void submit(Task task) {
        lock.lock();
        try {
            ready.put(task.place(), task);
            wakeWorker();
        } finally {
            lock.unlock();
        }
    }

    /** Blocks until an attempt may start; null when none ever will. */
    @Nullable
    Turn take() throws InterruptedException {
        lock.lock();
        try {
            while (!closed) {
                long now = System.nanoTime();
                long waitNanos = nanosUntilNextStart(now);
                if (waitNanos <= 0) {
                    return startNext(now);
                }
                workReady.awaitNanos(waitNanos);
            }
            return null;
        } finally {
            lock.unlock();
        }
    }

    private long nanosUntilNextStart(long now) {
        Retry retry = retries.peek();
        long untilTask = ready.containsKey(nextPlace) ? 0 : retry == null ? Long.MAX_VALUE : retry.dueNanos - now;
        return awaitingSpawn ? Long.MAX_VALUE : Math.max(untilTask, earliestStartNanos - now);
    }

    private Turn startNext(long now) {
        Retry retry = retries.peek();
        boolean retryIsDue = retry != null && retry.dueNanos - now <= 0;
        Retry next = retryIsDue ? retries.remove() : new Retry(requireNonNull(ready.remove(nextPlace++)), 1, now);
        int slot = busySlots.nextClearBit(1);
        busySlots.set(slot);
        running++;
        // The first start loads classes, and the second would overtake it.
        awaitingSpawn = delayNanos > 0 || nextPlace == 1;
        // Waking the reader for every task would cost a context switch each.
        if (reserved - nextPlace == LOOK_AHEAD / 2) {
            progress.signalAll();
        }
        wakeWorker();
        return new Turn(next.task, next.attempt, slot, Instant.now());
    }

    private void wakeWorker() {
        if (closed || running == slots || (!ready.containsKey(nextPlace) && retries.isEmpty())) {
            return;
        }
        if (workers == running) {
            workers++;
            addWorker.run();
        } else {
            workReady.signal();
        }
    }

    /** The delay between starts counts from here, when the last start has really happened or failed. */
    void spawned() {
        if (awaitingSpawn) {
            change(() -> {
                awaitingSpawn = false;
                earliestStartNanos = System.nanoTime() + delayNanos;
                wakeWorker();
            });
        }
    }

    /** Frees the turn's slot; {@code retryAfter} asks for another attempt. */
    void finish(Turn turn, @Nullable Duration retryAfter) {
        lock.lock();
        try {
            busySlots.clear(turn.slot);
            running--;
            if (retryAfter != null) {
                retries.add(new Retry(turn.task, turn.attempt + 1, System.nanoTime() + retryAfter.toNanos()));
            }
            if (hasFreeSlot() || closed) {
                progress.signalAll();
            }
        } finally {
            lock.unlock();
        }
    }

    private boolean hasFreeSlot() {
        return reserved - nextPlace + running < slots;
    }

    /** Waits until one more task would start at once. */
    void awaitFreeSlot() {
        await(() -> closed || hasFreeSlot());
    }

    /** Waits until every reserved task has had its last attempt, or none runs and none will. */
    void awaitIdle() {
        await(() -> abandoned || (running == 0 && (closed || (reserved == nextPlace && retries.isEmpty()))));
    }

    boolean isClosed() {
        return closed;
    }

    void close() {
        change(() -> {
            closed = true;
            workReady.signalAll();
        });
    }

    /** Stops waiting for slots that are stuck behind a reader who does not read. */
    void abandon() {
        change(() -> abandoned = true);
    }

    private void await(BooleanSupplier condition) {
        lock.lock();
        try {
            while (!condition.getAsBoolean()) {
                progress.awaitUninterruptibly();
            }
        } finally {
            lock.unlock();
        }
    }

    private void change(Runnable change) {
        lock.lock();
        try {
            change.run();
            progress.signalAll();
        } finally {
            lock.unlock();
        }
    }
}
