package dev.salvo.backend.slurm;

import dev.salvo.backend.slurm.spool.ChunkClaims;
import dev.salvo.backend.slurm.spool.ElementLimit;
import dev.salvo.backend.slurm.spool.Spool;
import dev.salvo.process.Supervision;
import dev.salvo.system.SalvoException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** The submitting salvo's loop: it reads result files often, and asks Slurm rarely. */
final class SubmissionMonitor {
    private static final long SECOND = 1_000_000_000;
    private static final long LONGEST_POLL_NANOS = 30 * SECOND;
    private static final long SILENT_WAIT_NANOS = 10 * SECOND;
    private static final long SLEEP_NANOS = 50_000_000;
    private static final long SLEEP_PER_WORKER_NANOS = 1_000_000;

    private final Spool spool;
    private final TaskSpooler spooler;
    private final ResultMerger merger;
    private final ElementManager elementManager;
    private final ChunkClaims chunkClaims;
    private final long startNanos = System.nanoTime();
    private long polledNanos = startNanos - LONGEST_POLL_NANOS;
    private long pollNanos;
    private List<Object> stateAtPoll = List.of();
    private boolean hasAllElements;
    private long chunksAtPoll;
    private volatile boolean isPollWanted;

    SubmissionMonitor(Spool spool, TaskSpooler spooler, ResultMerger merger, ElementManager elementManager) {
        this.spool = spool;
        this.spooler = spooler;
        this.merger = merger;
        this.elementManager = elementManager;
        this.chunkClaims = new ChunkClaims(spool);
    }

    /** Has the next round ask Slurm, and submit or cancel, however recently it did. Any thread may call this. */
    void pollSoon() {
        isPollWanted = true;
    }

    /** One round of the loop. Returns whether every result that will ever arrive has been merged. */
    boolean step() {
        boolean progress = merger.mergeSome();
        if (spooler.isSealed() && merger.finishedTasks() >= spooler.size()) {
            stopElements();
            return true;
        }
        long chunks = spooler.supply(chunkClaims.firstUnclaimed());
        if (isTimeToPoll(chunks) && poll()) {
            merger.mergeTheRest(LongStream.range(0, chunkClaims.firstUnclaimed())
                    .mapToObj(chunkClaims::workersOf)
                    .flatMap(List::stream)
                    .collect(Collectors.toSet()));
            return true;
        }
        if (!progress) {
            LockSupport.parkNanos(SLEEP_NANOS + merger.activeWorkers() * SLEEP_PER_WORKER_NANOS);
        }
        return false;
    }

    /** The time between polls doubles while the files show no change that calls for a submission or a cancellation. */
    private boolean isTimeToPoll(long chunks) {
        long now = System.nanoTime();
        long shortest = Math.max(SECOND, Math.min(10 * SECOND, (now - startNanos) / 60));
        Optional<Supervision.Step> stop = spool.stopRequest();
        List<Object> state = List.of(merger.workersFinished(), stop, chunkClaims.claimable(1));
        boolean hasChanged = isPollWanted || !state.equals(stateAtPoll) || (!hasAllElements && chunks > chunksAtPoll);
        long wait = hasChanged ? (stop.isPresent() ? SECOND / 2 : shortest) : pollNanos;
        if ((chunks == 0 && stop.isEmpty()) || (now - polledNanos < wait && !isPollWanted)) {
            return false;
        }
        isPollWanted = false;
        pollNanos = hasChanged ? wait : Math.min(2 * pollNanos, LONGEST_POLL_NANOS);
        polledNanos = now;
        stateAtPoll = state;
        chunksAtPoll = chunks;
        return true;
    }

    /** Returns whether the last element has ended, and no other will follow. */
    private boolean poll() {
        if (spooler.isOver() && chunkClaims.isComplete()) {
            stopElements();
            return true;
        }
        boolean isEnding = spool.stopRequest().isPresent();
        ElementManager.QueueState queue;
        try {
            queue = elementManager.queryQueueAndReclaim();
        } catch (SalvoException e) {
            // Jobs survive a restart of Slurm's controller, so keep going.
            elementManager.tellOnce(e.getMessage() + "\nStill reading results, and trying again.");
            return false;
        }
        elementManager.reconcile(queue);
        hasAllElements = queue.elements().size() >= new ElementLimit(spool).get();
        if (!isEnding && System.nanoTime() - startNanos > SILENT_WAIT_NANOS) {
            elementManager.explainWait(queue);
        }
        return isEnding && queue.jobs().isEmpty();
    }

    /** Cancels the elements that are still queued, and gives the others a moment to exit by themselves. */
    private void stopElements() {
        if (spooler.size() == 0) {
            return;
        }
        spool.requestStop(Supervision.Step.START_NO_MORE);
        try {
            elementManager.reconcile(elementManager.queryQueue());
        } catch (SalvoException e) {
            // An element that was not cancelled finds nothing to do, and exits.
        }
        long deadline = System.nanoTime() + 2 * SECOND;
        for (merger.mergeAll(); merger.activeWorkers() > 0 && System.nanoTime() < deadline; merger.mergeAll()) {
            LockSupport.parkNanos(SLEEP_NANOS / 5);
        }
    }
}
