package dev.salvo.process;

import dev.salvo.process.os.Spawner;
import dev.salvo.process.os.ThisProcess;
import java.util.function.Consumer;

/** Fits the number of slots to the open-file limit, so that no task fails for want of a descriptor. */
final class SlotLimit {
    /** Two pipes and the process, or both ends while starting; three spill files; two files under --results. */
    private static final int DESCRIPTORS_PER_SLOT = 8;

    /** Descriptors for libraries that are not loaded yet, and for the store's files. */
    private static final int RESERVE = 32;

    /** Both ends of two pipes while starting, and one file. */
    private static final int FEWEST_PER_SLOT = 5;

    private SlotLimit() {}

    static int apply(int slots, Spawner spawner, Consumer<String> notices) {
        int taken = ThisProcess.openDescriptors().length + RESERVE;
        long limit = spawner.openFileLimit(taken + (long) slots * DESCRIPTORS_PER_SLOT);
        // salvo's libraries take most of a very low limit, so two slots may draw on the reserve.
        int least = limit - taken + RESERVE >= 2 * FEWEST_PER_SLOT ? 2 : 1;
        long possible = Math.max(least, (limit - taken) / DESCRIPTORS_PER_SLOT);
        if (possible >= slots) {
            return slots;
        }
        notices.accept("warning: running %d %s at once, not %d: the open-file limit is %d (raise it with ulimit -n)"
                .formatted(possible, possible == 1 ? "task" : "tasks", slots, limit));
        return (int) possible;
    }
}
