package dev.salvo.process.queue;

import dev.salvo.system.Sizes;
import java.time.Duration;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** {@code --min-free-memory}. A new task counts as having taken that much, whether or not the reading shows it yet. */
public final class FreeMemoryLimit implements MachineLimit {
    private static final Duration LAG = Duration.ofSeconds(15);

    private final long minFreeBytes;
    private final LongSupplier freeMemory;
    private long freeBytes;

    /** What would be free without the new tasks. */
    private long freeWithoutNewTasks;

    public FreeMemoryLimit(long minFreeBytes, LongSupplier freeMemory) {
        this.minFreeBytes = minFreeBytes;
        this.freeMemory = freeMemory;
    }

    @Override
    public Duration lag() {
        return LAG;
    }

    @Override
    public void measure(int newTasks, long intervals) {
        freeBytes = freeMemory.getAsLong();
        // The new tasks have taken between none and all of their share. The estimate moves only as far as it must.
        long taken = Math.min(freeWithoutNewTasks - freeBytes, newTasks * minFreeBytes);
        freeWithoutNewTasks = freeBytes + Math.max(0, taken);
    }

    @Override
    public @Nullable String holdReason(int newTasks) {
        if (freeWithoutNewTasks / minFreeBytes > newTasks) {
            return null;
        }
        String free = Sizes.format(freeBytes) + " free";
        return (freeBytes < minFreeBytes ? free : free + ", kept for new tasks") + " (--min-free-memory "
                + Sizes.format(minFreeBytes) + ")";
    }
}
