package dev.salvo.process.queue;

import dev.salvo.task.Pace;
import dev.salvo.task.Task;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives each pending attempt to a worker thread, with a slot, once every {@link StartCondition} is met. Some tasks wait
 * here already rendered, so that a worker that finishes one starts the next without waiting for another thread.
 */
public final class TaskQueue {
    private static final int LOOK_AHEAD = 64;

    /** Large, since the next row that can run may lie behind many that wait for their chains. */
    static final int CHAIN_LOOK_AHEAD = 10_000;

    private final TaskClock clock;
    private final Runnable addWorker;
    private final SlotPool slots = new SlotPool();
    private final ProcessLimit processLimit = new ProcessLimit(slots);
    private final Pause pause = new Pause();
    private final StartDelay delay;
    private StartCondition conditions;
    private @Nullable MachineLimits machineLimits;

    private final ReentrantLock lock = new ReentrantLock();

    /** Idle workers wait on this. */
    private final Condition workReady = lock.newCondition();

    /** Threads that submit tasks, or wait for them to end, wait on this. */
    private final Condition progress = lock.newCondition();

    private PendingAttempts pending = new AttemptsInOrder();
    private boolean isChained;
    private int workers;
    private volatile boolean halted;
    private volatile boolean reachedProcessLimit;
    private boolean abandoned;

    /**
     * The queue has no slots until it is {@linkplain #resize resized}.
     *
     * @param addWorker starts one more thread that calls {@link #take} until it returns null
     */
    public TaskQueue(Duration delayBetweenStarts, TaskClock clock, Runnable addWorker) {
        this.clock = clock;
        this.addWorker = addWorker;
        this.delay = new StartDelay(delayBetweenStarts, clock.nanoTime());
        this.conditions = StartCondition.allOf(pause, slots, processLimit, delay, PendingAttempt::pauseLeft);
    }

    /**
     * Sets the slots, at any time. Running tasks keep theirs: nothing starts until fewer than {@code slotCount} run.
     *
     * @param values at least one for each slot; or none, if the slots have never had any
     */
    public void resize(int slotCount, List<String> values) {
        update(() -> {
            slots.resize(slotCount, values);
            wakeWorker();
        });
    }

    /**
     * Makes every start depend on these limits too. Call it before the first task is submitted.
     *
     * @param onStandstill is given the reason, once, when they have kept every slot idle for long; it must not block
     */
    public void keepWithin(List<MachineLimit> limits, Consumer<String> onStandstill) {
        update(() -> {
            machineLimits = new MachineLimits(conditions, limits, onStandstill, clock.nanoTime());
            conditions = machineLimits;
        });
    }

    /**
     * Has tasks start as {@link AttemptsThatFit} says. To be called before any place is reserved.
     *
     * @param expectsChains whether the tasks will come through {@link Chains}
     */
    public void startWhatFits(long totalMemory, boolean expectsChains) {
        pending = new AttemptsThatFit(slots, totalMemory, expectsChains);
        isChained = expectsChains;
    }

    /** No attempt starts while the queue is paused. Running ones go on, and it can still be halted. */
    public void setPaused(boolean paused) {
        update(() -> {
            pause.set(paused);
            wakeWorker();
        });
    }

    public Pace pace() {
        lock.lock();
        try {
            return new Pace(slots.size(), slots.valuesInUse(), 0, halted ? null : conditions.holdReason());
        } finally {
            lock.unlock();
        }
    }

    /** The next place, once there is room; empty if the queue is halted. */
    public OptionalLong reserve() {
        lock.lock();
        try {
            while (!halted && pending.unstartedTasks() >= (isChained ? CHAIN_LOOK_AHEAD : LOOK_AHEAD)) {
                progress.awaitUninterruptibly();
            }
            return halted ? OptionalLong.empty() : OptionalLong.of(pending.reservePlace());
        } finally {
            lock.unlock();
        }
    }

    public void submit(Task task) {
        lock.lock();
        try {
            pending.add(task);
            wakeWorker();
        } finally {
            lock.unlock();
        }
    }

    /** One of the reserved places will never be submitted. */
    void withdrawPlace() {
        update(((AttemptsThatFit) pending)::withdrawPlace);
    }

    /** Blocks until an attempt may start; null once the queue is halted, or if the worker is one too many. */
    public @Nullable Assignment take() throws InterruptedException {
        lock.lock();
        try {
            while (!halted) {
                long now = clock.nanoTime();
                // One worker beyond the allowed slots stays, to take the next slot that the limit allows.
                if (workers - 1 > processLimit.allowedSlots(now)) {
                    workers--;
                    workReady.signal();
                    return null;
                }
                PendingAttempt next = pending.peek(now);
                long waitNanos = next == null ? StartCondition.UNTIL_WOKEN : conditions.nanosToWait(next, now);
                if (next != null && waitNanos <= 0) {
                    return assign(next);
                }
                clock.await(workReady, Math.min(waitNanos, pending.nanosUntilChange(now)));
            }
            return null;
        } finally {
            lock.unlock();
        }
    }

    private Assignment assign(PendingAttempt attempt) {
        pending.remove(attempt);
        Assignment assignment = slots.acquire(attempt, clock.now());
        delay.starting();
        if (machineLimits != null) {
            machineLimits.started(assignment.slot(), clock.nanoTime());
            progress.signalAll(); // A hold may have ended, which awaitFreeSlot waits for.
        }
        // Waking the reader for every task would cost a context switch each. With chains, the next row may be
        // the only one that can run.
        if (isChained || pending.unstartedTasks() == LOOK_AHEAD / 2) {
            progress.signalAll();
        }
        wakeWorker();
        return assignment;
    }

    /** Wakes or adds one worker if it could have work. That worker wakes the next when it takes an attempt. */
    private void wakeWorker() {
        if (halted || slots.freeCount() == 0 || !pending.hasNext()) {
            return;
        }
        if (workers == slots.busyCount()) {
            if (workers <= processLimit.allowedSlots(clock.nanoTime())) {
                workers++;
                addWorker.run();
            }
        } else {
            workReady.signal();
        }
    }

    /** A worker calls this when its attempt's process has been spawned, or when it is clear that there will be none. */
    public void spawned() {
        if (delay.isAwaitingSpawn()) {
            update(() -> {
                delay.spawned(clock.nanoTime());
                wakeWorker();
            });
        }
    }

    /** The system had no room for a process. Fewer slots are used, and spare workers exit to make room. */
    public void processRefused() {
        update(() -> {
            processLimit.reached(clock.nanoTime());
            reachedProcessLimit = true;
            workReady.signalAll();
        });
    }

    /** The system had no room for a worker that was to be added. Returns whether there is any other. */
    public boolean workerRefused() {
        lock.lock();
        try {
            processRefused();
            return --workers > 0;
        } finally {
            lock.unlock();
        }
    }

    public boolean hasReachedProcessLimit() {
        return reachedProcessLimit;
    }

    /** Frees the slot; {@code retryAfter} asks for another attempt. The worker must then call {@link #take} again. */
    public void finish(Assignment ended, @Nullable Duration retryAfter) {
        lock.lock();
        try {
            slots.release(ended);
            pending.ended(ended.task());
            if (machineLimits != null) {
                machineLimits.ended(ended.slot());
            }
            if (retryAfter != null) {
                long due = clock.nanoTime() + retryAfter.toNanos();
                pending.addRetry(new PendingAttempt(ended.task(), ended.attempt() + 1, due));
            }
            if (hasSpareSlot() || halted || isIdle()) {
                progress.signalAll();
            }
        } finally {
            lock.unlock();
        }
    }

    private boolean hasSpareSlot() {
        return pending.unstartedTasks() < slots.freeCount() && conditions.holdReason() == null;
    }

    private boolean isIdle() {
        return slots.busyCount() == 0 && (halted || pending.isEmpty());
    }

    /** Waits until one more task would get a slot at once. */
    public void awaitFreeSlot() {
        await(() -> halted || hasSpareSlot());
    }

    /** Waits until every reserved task has had its last attempt, or the queue is halted and nothing runs. */
    public void awaitIdle() {
        await(() -> abandoned || isIdle());
    }

    public boolean isHalted() {
        return halted;
    }

    /** No attempt starts after this, not even a retry, and the workers exit. */
    public void halt() {
        update(() -> {
            halted = true;
            workReady.signalAll();
        });
    }

    /** Makes {@link #awaitIdle} return even though workers are blocked, writing output that nobody reads. */
    public void abandon() {
        update(() -> abandoned = true);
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

    /** Makes a rare change under the lock, and has the waiting threads check their conditions again. */
    private void update(Runnable change) {
        lock.lock();
        try {
            change.run();
            progress.signalAll();
        } finally {
            lock.unlock();
        }
    }
}
