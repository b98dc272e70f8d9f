package dev.salvo.process.queue;

import dev.salvo.process.os.machine.MachineSwap;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Holds back starts while the machine swaps both in and out. One direction alone is no sign of too little memory. */
public final class SwapLimit implements MachineLimit {
    /** Swapping comes in bursts, so a direction counts as active for this many intervals after it was seen. */
    private static final long ACTIVE_INTERVALS = 10;

    private final Supplier<MachineSwap> swap;
    private MachineSwap last;
    private long intervalsSinceIn = ACTIVE_INTERVALS;
    private long intervalsSinceOut = ACTIVE_INTERVALS;

    public SwapLimit(Supplier<MachineSwap> swap) {
        this.swap = swap;
        this.last = swap.get();
    }

    @Override
    public Duration lag() {
        return Duration.ZERO;
    }

    @Override
    public void measure(int newTasks, long intervals) {
        MachineSwap now = swap.get();
        intervalsSinceIn = now.pagesIn() > last.pagesIn() ? 0 : intervalsSinceIn + intervals;
        intervalsSinceOut = now.pagesOut() > last.pagesOut() ? 0 : intervalsSinceOut + intervals;
        last = now;
    }

    @Override
    public @Nullable String holdReason(int newTasks) {
        return Math.max(intervalsSinceIn, intervalsSinceOut) < ACTIVE_INTERVALS ? "swapping (--noswap)" : null;
    }
}
