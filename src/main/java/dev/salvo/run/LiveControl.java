package dev.salvo.run;

import dev.salvo.history.LiveRun;
import dev.salvo.output.Output;
import dev.salvo.process.Adjustment;
import dev.salvo.process.Dispatcher;
import dev.salvo.process.SignalHandlers;
import dev.salvo.system.Threads;
import dev.salvo.system.UsageException;
import dev.salvo.task.Pace;
import dev.salvo.task.Signal;
import dev.salvo.task.TaskCounter;

/** Carries out what {@code salvo stop} and {@code salvo adjust} ask of this invocation. */
final class LiveControl implements LiveRun {
    private final Dispatcher dispatcher;
    private final SignalHandlers signals;
    private final TaskCounter counter;
    private final Output output;
    private boolean stoodStill;
    private long polledNanos;

    LiveControl(Dispatcher dispatcher, SignalHandlers signals, TaskCounter counter, Output output) {
        this.dispatcher = dispatcher;
        this.signals = signals;
        this.counter = counter;
        this.output = output;
    }

    @Override
    public Pace pollPace() {
        long now = System.nanoTime();
        if (stoodStill) {
            counter.leaveOutOfRate(now - polledNanos);
        }
        Pace pace = dispatcher.pace();
        stoodStill = pace.holdReason() != null && dispatcher.runningCount() == 0;
        polledNanos = now;
        return pace;
    }

    @Override
    public void stop() {
        signals.terminate(Signal.TERM);
    }

    @Override
    public void adjust(Adjustment change) {
        if (dispatcher.isHalted()) {
            throw new UsageException("it is ending, and starts no more tasks.");
        }
        if (change.changesSlots()) {
            output.expectSeveralTasks();
        }
        dispatcher.adjust(change);
        tell("adjusted: " + dispatcher.pace().describe());
    }

    /** On a thread of its own: stderr may block, and the caller has the ledger to commit. */
    private void tell(String message) {
        try {
            Threads.daemon("adjusted", () -> output.notice(message)).start();
        } catch (OutOfMemoryError noThread) {
            // At the limit on processes, the bar and `status` still show the change.
        }
    }
}
