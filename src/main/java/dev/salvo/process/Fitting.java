package dev.salvo.process;

import org.jspecify.annotations.Nullable;

/**
 * The rules that fit a run's tasks to the machine. Part of the stored plan.
 *
 * @param maxLoad starts are held back while the load is at least this; 0 for no limit
 * @param minFreeMemory starts are held back while fewer bytes than this are free; 0 for no limit
 * @param nice what is added to salvo's own nice value for the tasks
 * @param demands null if every task takes one slot, and states no memory
 * @param avoidsSwap whether starts are held back while the machine swaps both in and out
 */
public record Fitting(
        double maxLoad,
        long minFreeMemory,
        int nice,
        @Nullable Demands demands,
        boolean avoidsSwap) {
    public static final Fitting NONE = new Fitting(0, 0, 0, null, false);

    /** Whether starts depend on the machine's load, free memory or swapping. */
    public boolean watchesMachine() {
        return maxLoad > 0 || minFreeMemory > 0 || avoidsSwap;
    }

    public Fitting withMaxLoad(double maxLoad) {
        return new Fitting(maxLoad, minFreeMemory, nice, demands, avoidsSwap);
    }

    public Fitting withMinFreeMemory(long minFreeMemory) {
        return new Fitting(maxLoad, minFreeMemory, nice, demands, avoidsSwap);
    }

    public Fitting avoidingSwap() {
        return new Fitting(maxLoad, minFreeMemory, nice, demands, true);
    }

    public Fitting withNice(int nice) {
        return new Fitting(maxLoad, minFreeMemory, nice, demands, avoidsSwap);
    }

    public Fitting withDemands(@Nullable Demands demands) {
        return new Fitting(maxLoad, minFreeMemory, nice, demands, avoidsSwap);
    }
}
