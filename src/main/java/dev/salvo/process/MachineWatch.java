package dev.salvo.process;

import dev.salvo.process.os.machine.MachineLoad;
import dev.salvo.process.os.machine.MachineMemory;
import dev.salvo.process.os.machine.MachineSwap;
import dev.salvo.process.queue.FreeMemoryLimit;
import dev.salvo.process.queue.LoadLimit;
import dev.salvo.process.queue.MachineLimit;
import dev.salvo.process.queue.SwapLimit;
import dev.salvo.process.queue.TaskQueue;
import dev.salvo.system.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Connects a queue to this machine's load, free memory and swapping. A reading that fails holds back nothing. */
final class MachineWatch {
    private MachineWatch() {}

    static void attach(TaskQueue queue, Fitting fitting, Consumer<String> notices) {
        List<MachineLimit> limits = new ArrayList<>();
        if (fitting.minFreeMemory() > 0) {
            MachineMemory memory = MachineMemory.ofThisProcess();
            limits.add(new FreeMemoryLimit(
                    fitting.minFreeMemory(), () -> memory.free().orElse(Long.MAX_VALUE)));
        }
        if (fitting.maxLoad() > 0) {
            MachineLoad load = MachineLoad.ofThisMachine();
            limits.add(new LoadLimit(fitting.maxLoad(), () -> load.read().orElse(0), load.lag()));
        }
        if (fitting.avoidsSwap()) {
            limits.add(new SwapLimit(MachineSwap::read));
        }
        queue.keepWithin(limits, reason -> tellOfStandstill(reason, notices));
    }

    /** On a thread of its own: stderr may block, and the caller holds the queue's lock. */
    private static void tellOfStandstill(String reason, Consumer<String> notices) {
        String message = "no task is running, and the next waits for the machine: " + reason
                + ". To change the limit, stop the run and resume it with another.";
        try {
            Threads.daemon("standstill", () -> notices.accept(message)).start();
        } catch (OutOfMemoryError noThread) {
            // At the limit on processes, the bar and `status` still give the reason.
        }
    }
}
