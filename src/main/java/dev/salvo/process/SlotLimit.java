package dev.salvo.process;

import dev.salvo.process.os.Spawner;
import dev.salvo.process.os.ThisProcess;
import dev.salvo.process.os.machine.MachineMemory;
import dev.salvo.process.os.machine.ProcessQuota;
import dev.salvo.system.UsageException;
import java.util.function.Consumer;

/** Fits the number of slots to the open-file limit, so that no task fails for want of a descriptor. */
final class SlotLimit {
    /** Two pipes and the process, or both ends while starting; three spill files; two files under --results. */
    private static final int DESCRIPTORS_PER_SLOT = 8;

    /** Descriptors for libraries that are not loaded yet, and for the store's files. */
    private static final int RESERVE = 32;

    /** Both ends of two pipes while starting, and one file. */
    private static final int FEWEST_PER_SLOT = 5;

    /** For -j0: a thread, a shell and a short pipeline, and as many again for the user's other programs. */
    private static final int PROCESSES_PER_SLOT = 8;

    /** For -j0: a thread, its buffers and a few small processes. */
    private static final long BYTES_PER_SLOT = 8 << 20;

    private final Spawner spawner;

    /** Counted before the first task starts, so that the descriptors of running tasks are not counted twice. */
    private final int taken = ThisProcess.openDescriptors().length + RESERVE;

    SlotLimit(Spawner spawner) {
        this.spawner = spawner;
    }

    /** As many of these slots as are possible, with a warning if that is fewer. */
    int fit(int slots, Consumer<String> notices) {
        if (slots == Supervision.Slots.MOST) {
            return most();
        }
        long limit = raiseLimitFor(slots);
        long possible = slotsWithin(limit);
        if (possible >= slots) {
            return slots;
        }
        notices.accept("warning: running %d %s at once, not %d: the open-file limit is %d (raise it with ulimit -n)"
                .formatted(possible, possible == 1 ? "task" : "tasks", slots, limit));
        return (int) possible;
    }

    /** The slots of {@code -j0}. They stop short of the limits on processes and memory, where tasks would fail. */
    int most() {
        long byProcesses = ProcessQuota.ofThisProcess() / PROCESSES_PER_SLOT;
        long byMemory = MachineMemory.ofThisProcess().total() / BYTES_PER_SLOT;
        int wanted = (int) Math.max(1, Math.min(byProcesses, byMemory));
        return (int) Math.min(wanted, slotsWithin(raiseLimitFor(wanted)));
    }

    /** Refuses more slots than are possible. */
    void check(int slots) {
        long limit = raiseLimitFor(slots);
        if (slotsWithin(limit) < slots) {
            throw new UsageException("its open-file limit of " + limit + " allows at most -j " + slotsWithin(limit)
                    + ". For more, stop it, raise the limit with ulimit -n, and resume it.");
        }
    }

    private long raiseLimitFor(int slots) {
        return spawner.openFileLimit(taken + (long) slots * DESCRIPTORS_PER_SLOT);
    }

    private long slotsWithin(long limit) {
        // salvo's libraries take most of a very low limit, so two slots may draw on the reserve.
        int least = limit - taken + RESERVE >= 2 * FEWEST_PER_SLOT ? 2 : 1;
        return Math.max(least, (limit - taken) / DESCRIPTORS_PER_SLOT);
    }
}
