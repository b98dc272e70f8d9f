package dev.salvo.backend.slurm;

import dev.salvo.backend.slurm.spool.Chunker;
import dev.salvo.backend.slurm.spool.ElementLimit;
import dev.salvo.backend.slurm.spool.Spool;
import dev.salvo.backend.slurm.spool.Worker;
import dev.salvo.output.Output;
import dev.salvo.process.Adjustment;
import dev.salvo.process.Dispatcher;
import dev.salvo.process.Supervision;
import dev.salvo.process.os.Spawner;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.system.Threads;
import dev.salvo.system.UsageException;
import dev.salvo.task.Pace;
import dev.salvo.task.Task;
import dev.salvo.task.TaskCounter;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** The dispatcher of a run on Slurm: it writes tasks into the spool, and merges their results from it. */
final class SlurmDispatcher extends Dispatcher {
    private final Spool spool;
    private final Submission.Purpose purpose;
    private final Caller caller;
    private final TaskCounter counter;
    private final ResultMerger merger;
    private final TaskSpooler spooler;
    private final ElementManager elementManager;
    private final SubmissionMonitor monitor;

    /** While this salvo has the run, every adjustment comes through it, so the spool need not be read again. */
    private volatile Pace pace;

    private volatile CompletableFuture<Void> idle = CompletableFuture.completedFuture(null);
    private volatile boolean drained;
    private volatile boolean detached;

    SlurmDispatcher(
            Spool spool,
            Submission.Purpose purpose,
            Chunker chunker,
            ResultReporter reporter,
            TaskCounter counter,
            Output output,
            Caller caller) {
        this.spool = spool;
        this.purpose = purpose;
        this.caller = caller;
        this.counter = counter;
        merger = new ResultMerger(spool, reporter);
        spooler = new TaskSpooler(
                spool, chunker, purpose == Submission.Purpose.DETACH ? () -> Long.MAX_VALUE : merger::finishedTasks);
        elementManager = new ElementManager(spool, caller, output::notice);
        monitor = new SubmissionMonitor(spool, spooler, merger, elementManager);
        pace = Pace.ofElements(new ElementLimit(spool).get());
        if (purpose == Submission.Purpose.COLLECT) {
            spooler.close();
            spool.requestStop(Supervision.Step.START_NO_MORE);
        }
    }

    /** Begins to submit arrays and to merge their results, while the partitions supply the tasks. */
    void start() {
        CompletableFuture<Void> done = new CompletableFuture<>();
        idle = done;
        Threads.daemon("slurm", () -> {
                    try {
                        submitAndMerge();
                    } finally {
                        done.complete(null);
                    }
                })
                .start();
    }

    private void submitAndMerge() {
        try {
            if (purpose == Submission.Purpose.DETACH && detach()) {
                return;
            }
            while (fatalError().isEmpty() && !drained && !idle.isDone()) {
                if (purpose != Submission.Purpose.COLLECT && spool.stopRequest().isPresent()) {
                    halt();
                }
                drained = monitor.step();
            }
        } catch (RuntimeException | Error e) {
            abort(SalvoException.explained(e));
        }
        if (fatalError().isPresent() && !drained) {
            cancelAfterError();
        }
    }

    /** Submits the elements once all rows are written. Returns false if there were no rows, or the run was halted. */
    private boolean detach() {
        while (!spooler.isSealed() && !isHalted()) {
            LockSupport.parkNanos(10_000_000);
        }
        if (!isHalted() && spooler.size() > 0) {
            spool.detach();
            elementManager.reconcile();
            detached = !isHalted();
        }
        return detached;
    }

    /** After an error nothing more is merged. What the elements have written stays in the spool for a resume. */
    private void cancelAfterError() {
        try {
            ElementManager.QueueState queue = elementManager.queryQueue();
            elementManager.reconcile(queue);
            drained = queue.isEmpty() && Worker.allIn(spool).isEmpty();
        } catch (SalvoException e) {
            // Only the first error is reported.
        }
    }

    /** Whether the run goes on without this salvo. */
    boolean isDetached() {
        return detached;
    }

    /** Whether every result has been merged, so that the spool can be deleted once the ledger is on disk. */
    boolean isDrained() {
        return drained;
    }

    @Override
    public OptionalLong reserve() {
        return spooler.reserve();
    }

    @Override
    public void submit(Task task) {
        orAbort(() -> spooler.submit(task));
    }

    /** Rows go into the spool long before their tasks start. */
    @Override
    public void awaitFreeSlot() {}

    @Override
    public void endStage() {
        orAbort(spooler::endStage);
    }

    @Override
    public void endInput() {
        orAbort(spooler::endInput);
    }

    private void orAbort(Runnable step) {
        try {
            step.run();
        } catch (SalvoException e) {
            abort(e);
        }
    }

    @Override
    public void awaitIdle() {
        idle.join();
    }

    @Override
    public boolean isHalted() {
        return halted.isDone();
    }

    @Override
    public int runningCount() {
        return (int) counter.counts().running();
    }

    @Override
    public Pace pace() {
        return pace;
    }

    @Override
    public void adjust(Adjustment change) {
        if (purpose != Submission.Purpose.FOLLOW) {
            throw new UsageException(
                    "its salvo is still submitting it, or collecting its results. Try again after that.");
        }
        new ElementLimit(spool).adjust(change);
        pace = Pace.ofElements(change.elements());
        monitor.pollSoon();
    }

    @Override
    public void stop(Supervision.Step step, String reason) {
        try {
            spool.requestStop(step);
        } catch (SalvoException e) {
            recordFatalError(e);
        }
        halt();
    }

    private void halt() {
        spooler.close();
        halted.complete(null);
    }

    @Override
    public void abandon() {
        idle.complete(null);
    }

    /** Suspends only this process. The elements keep running. */
    @Override
    public void suspend() {
        Spawner.forCaller(caller).suspendSelf();
    }

    @Override
    public void close() {
        spooler.close();
    }
}
