package dev.salvo.backend.slurm;

import dev.salvo.output.Output;
import dev.salvo.process.Dispatcher;
import dev.salvo.process.Supervision;
import dev.salvo.process.os.Spawner;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.system.Threads;
import dev.salvo.task.Task;
import dev.salvo.task.TaskCounter;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** Stands where the supervisor does in a local run: tasks go into the spool, and their results come out of it. */
public final class Cluster extends Dispatcher {
    private final Spool spool;
    private final Submission.Purpose purpose;
    private final Caller caller;
    private final TaskCounter counter;
    private final Merger merger;
    private final Feed feed;
    private final Fleet fleet;
    private volatile CompletableFuture<Void> idle = CompletableFuture.completedFuture(null);
    private volatile boolean spent;
    private volatile boolean detached;

    Cluster(
            Spool spool,
            Submission.Purpose purpose,
            Chunker chunker,
            Delivery delivery,
            TaskCounter counter,
            Output output,
            Caller caller) {
        this.spool = spool;
        this.purpose = purpose;
        this.caller = caller;
        this.counter = counter;
        merger = new Merger(spool, delivery);
        feed = new Feed(spool, chunker, purpose == Submission.Purpose.DETACH ? () -> Long.MAX_VALUE : merger::settled);
        fleet = new Fleet(spool, caller, output::notice);
        if (purpose == Submission.Purpose.COLLECT) {
            feed.close();
            spool.requestStop(Supervision.Step.START_NO_MORE);
        }
    }

    /** Begins to submit arrays and to merge their results, beside the partitions that feed it. */
    public void start() {
        CompletableFuture<Void> done = new CompletableFuture<>();
        idle = done;
        Threads.daemon("slurm", () -> {
                    try {
                        attend();
                    } finally {
                        done.complete(null);
                    }
                })
                .start();
    }

    private void attend() {
        try {
            if (purpose == Submission.Purpose.DETACH && detach()) {
                return;
            }
            Follower follower = new Follower(spool, feed, merger, fleet);
            while (trouble().isEmpty() && !spent && !idle.isDone()) {
                if (purpose != Submission.Purpose.COLLECT && spool.stopRequest().isPresent()) {
                    halt();
                }
                spent = follower.step();
            }
        } catch (RuntimeException | Error e) {
            abort(SalvoException.explained(e));
        }
        if (trouble().isPresent() && !spent) {
            withdraw();
        }
    }

    /** Returns whether there was anything to leave to the cluster. */
    private boolean detach() {
        while (!feed.isSealed() && !isHalted()) {
            LockSupport.parkNanos(10_000_000);
        }
        if (!isHalted() && feed.size() > 0) {
            spool.detach();
            fleet.tend();
            detached = !isHalted();
        }
        return detached;
    }

    /** After trouble nothing more is merged. Whatever the elements have written stays in the spool for a resume. */
    private void withdraw() {
        try {
            Fleet.Census census = fleet.count();
            fleet.tend(census);
            spent = census.isEmpty() && Worker.allIn(spool).isEmpty();
        } catch (SalvoException e) {
            // The first trouble is the one to tell.
        }
    }

    /** Whether the run goes on without this salvo. */
    public boolean isDetached() {
        return detached;
    }

    /** Whether the spool has nothing more to give, so that it can go once the ledger is on disk. */
    public boolean isSpent() {
        return spent;
    }

    @Override
    public OptionalLong reserve() {
        return feed.reserve();
    }

    @Override
    public void submit(Task task) {
        orAbort(() -> feed.submit(task));
    }

    /** Rows go into the spool long before their tasks start. */
    @Override
    public void awaitFreeSlot() {}

    @Override
    public void endStage() {
        orAbort(feed::endStage);
    }

    @Override
    public void endInput() {
        orAbort(feed::endInput);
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
    public void stop(Supervision.Step step, String reason) {
        try {
            spool.requestStop(step);
        } catch (SalvoException e) {
            noteTrouble(e);
        }
        halt();
    }

    private void halt() {
        feed.close();
        halted.complete(null);
    }

    @Override
    public void abandon() {
        idle.complete(null);
    }

    /** The elements go on. */
    @Override
    public void suspend() {
        Spawner.forCaller(caller).suspendSelf();
    }

    @Override
    public void close() {
        feed.close();
    }
}
