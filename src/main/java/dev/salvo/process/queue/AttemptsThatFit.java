package dev.salvo.process.queue;

import dev.salvo.task.Demand;
import dev.salvo.task.Task;
import java.util.Iterator;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The pending attempts of a run whose tasks have demands or chains, and so may start out of order. The earliest attempt
 * starts as soon as it fits. While it does not, a later one may pass it, provided that the earliest would still fit
 * beside all the later tasks that then run. So room is used, and yet no stream of small tasks can starve a large one.
 */
final class AttemptsThatFit implements PendingAttempts {
    /** How many attempts behind the earliest are tried, which bounds the time spent under the queue's lock. */
    static final int CANDIDATES = 64;

    private final SlotPool slots;
    private final long totalMemory;
    private final boolean isChained;

    /** First attempts, and retries that are due, by place. */
    private final TreeMap<Long, PendingAttempt> ready = new TreeMap<>();

    private final PriorityQueue<PendingAttempt> pausing =
            new PriorityQueue<>((a, b) -> Long.signum(a.dueNanos() - b.dueNanos()));
    private final TreeMap<Long, Demand> runningByPlace = new TreeMap<>();
    private final PlaceOrder arrivals = new PlaceOrder();
    private long usedMemory;
    private long reserved;
    private long unstarted;

    /** @param isChained whether {@link Chains} adds the tasks, which leaves gaps between their places on purpose */
    AttemptsThatFit(SlotPool slots, long totalMemory, boolean isChained) {
        this.slots = slots;
        this.totalMemory = totalMemory;
        this.isChained = isChained;
    }

    @Override
    public long reservePlace() {
        unstarted++;
        return reserved++;
    }

    /** One of the reserved places will never be added. */
    void withdrawPlace() {
        unstarted--;
    }

    @Override
    public void add(Task task) {
        if (isChained) {
            makeReady(task);
        } else {
            arrivals.add(task, this::makeReady);
        }
    }

    private void makeReady(Task task) {
        ready.put(task.place(), PendingAttempt.first(task));
    }

    @Override
    public void addRetry(PendingAttempt retry) {
        pausing.add(retry);
    }

    @Override
    public @Nullable PendingAttempt peek(long nowNanos) {
        while (nanosUntilChange(nowNanos) <= 0) {
            PendingAttempt due = pausing.remove();
            ready.put(due.task().place(), due);
        }
        Map.Entry<Long, PendingAttempt> earliest = ready.firstEntry();
        if (earliest == null || slots.freeCount() == 0) {
            return null;
        }
        PendingAttempt attempt = earliest.getValue();
        return runningByPlace.isEmpty() || fits(attempt, slots.freeCount(), totalMemory - usedMemory)
                ? attempt
                : firstThatMayPass(attempt.task());
    }

    private @Nullable PendingAttempt firstThatMayPass(Task waiting) {
        long spareSlots = slots.size() - (long) waiting.demand().slots();
        long spareMemory = totalMemory - waiting.demand().memory();
        for (Demand later : runningByPlace.tailMap(waiting.place()).values()) {
            spareSlots -= later.slots();
            spareMemory -= later.memory();
        }
        spareSlots = Math.min(spareSlots, slots.freeCount());
        spareMemory = Math.min(spareMemory, totalMemory - usedMemory);
        Iterator<PendingAttempt> candidates =
                ready.tailMap(waiting.place(), false).values().iterator();
        for (int tried = 0; tried < CANDIDATES && candidates.hasNext(); tried++) {
            PendingAttempt candidate = candidates.next();
            if (fits(candidate, spareSlots, spareMemory)) {
                return candidate;
            }
        }
        return null;
    }

    private static boolean fits(PendingAttempt attempt, long slotCount, long memory) {
        Demand demand = attempt.task().demand();
        return demand.slots() <= slotCount && demand.memory() <= memory;
    }

    @Override
    public long nanosUntilChange(long nowNanos) {
        PendingAttempt retry = pausing.peek();
        return retry == null ? StartCondition.UNTIL_WOKEN : retry.pauseLeft(nowNanos);
    }

    @Override
    public void remove(PendingAttempt attempt) {
        Task task = attempt.task();
        ready.remove(task.place());
        runningByPlace.put(task.place(), task.demand());
        usedMemory += task.demand().memory();
        if (attempt.number() == 1) {
            unstarted--;
        }
    }

    @Override
    public void ended(Task task) {
        runningByPlace.remove(task.place());
        usedMemory -= task.demand().memory();
    }

    @Override
    public boolean hasNext() {
        return !ready.isEmpty() || !pausing.isEmpty();
    }

    @Override
    public long unstartedTasks() {
        return unstarted;
    }

    @Override
    public boolean isEmpty() {
        return unstarted == 0 && !hasNext();
    }
}
