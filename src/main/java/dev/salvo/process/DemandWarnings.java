package dev.salvo.process;

import dev.salvo.system.Sizes;
import dev.salvo.task.Demand;
import dev.salvo.task.Task;
import java.util.function.Consumer;

/** Warns of tasks whose demand is above a total, or is likely a mistake. Each kind of warning is given once. */
final class DemandWarnings {
    private static final long MEBIBYTE = 1 << 20;
    private static final String RUNS_ALONE = ". It runs alone, as will any other such task";

    private final long totalMemory;
    private final Consumer<String> notices;
    private boolean warnedOfSlots;
    private boolean warnedOfMemory;
    private boolean warnedOfUnit;

    DemandWarnings(long totalMemory, Consumer<String> notices) {
        this.totalMemory = totalMemory;
        this.notices = notices;
    }

    /** To be called as the task starts, since the number of slots may change until then. */
    synchronized void check(Task task, int slots) {
        Demand demand = task.demand();
        if (!warnedOfSlots && demand.slots() > slots) {
            warnedOfSlots = true;
            warn(task, demand.slots() + " slots (--cpus), but -j is " + slots + RUNS_ALONE);
        }
        if (!warnedOfMemory && demand.memory() > totalMemory) {
            warnedOfMemory = true;
            warn(task, memoryOf(demand) + ", but --total-memory is " + Sizes.format(totalMemory) + RUNS_ALONE);
        }
        if (!warnedOfUnit && demand.memory() > 0 && demand.memory() < MEBIBYTE && totalMemory >= MEBIBYTE) {
            warnedOfUnit = true;
            warn(task, "only " + memoryOf(demand) + ". A lone number is bytes; add a unit, as in --memory {mem}G");
        }
    }

    private static String memoryOf(Demand demand) {
        return Sizes.format(demand.memory()) + " of memory";
    }

    private void warn(Task task, String what) {
        notices.accept("warning: task " + task.number() + " asks for " + what);
    }
}
