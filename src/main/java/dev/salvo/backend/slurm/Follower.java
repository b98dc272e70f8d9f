package dev.salvo.backend.slurm;

import dev.salvo.process.Supervision;
import dev.salvo.system.SalvoException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** The submitting salvo's loop: it reads result files often, and asks Slurm rarely. */
final class Follower {
    private static final long SECOND = 1_000_000_000;
    private static final long LONGEST_POLL_NANOS = 30 * SECOND;
    private static final long SILENT_WAIT_NANOS = 10 * SECOND;
    private static final long REST_NANOS = 50_000_000;
    private static final long REST_PER_WORKER_NANOS = 1_000_000;

    private final Spool spool;
    private final Feed feed;
    private final Merger merger;
    private final Fleet fleet;
    private final Pool pool;
    private final long startNanos = System.nanoTime();
    private long polledNanos = startNanos - LONGEST_POLL_NANOS;
    private long pollNanos;
    private List<Object> stateAtPoll = List.of();
    private boolean isAtFullStrength;
    private long chunksAtPoll;

    Follower(Spool spool, Feed feed, Merger merger, Fleet fleet) {
        this.spool = spool;
        this.feed = feed;
        this.merger = merger;
        this.fleet = fleet;
        this.pool = new Pool(spool);
    }

    /** Returns whether the spool has given all that it ever will. */
    boolean step() {
        boolean progress = merger.mergeSome();
        if (feed.isSealed() && merger.settled() >= feed.size()) {
            dismissElements();
            return true;
        }
        long chunks = feed.supply(pool.frontier());
        if (isTimeToPoll(chunks) && poll()) {
            merger.mergeTheRest(LongStream.range(0, pool.frontier())
                    .mapToObj(pool::workersOf)
                    .flatMap(List::stream)
                    .collect(Collectors.toSet()));
            return true;
        }
        if (!progress) {
            LockSupport.parkNanos(REST_NANOS + merger.workersAtWork() * REST_PER_WORKER_NANOS);
        }
        return false;
    }

    /** The time between polls doubles while the files show no change that Slurm should hear of. */
    private boolean isTimeToPoll(long chunks) {
        long now = System.nanoTime();
        long shortest = Math.max(SECOND, Math.min(10 * SECOND, (now - startNanos) / 60));
        Optional<Supervision.Step> stop = spool.stopRequest();
        List<Object> state = List.of(merger.workersFinished(), stop, pool.claimable(1));
        boolean hasNews = !state.equals(stateAtPoll) || (!isAtFullStrength && chunks > chunksAtPoll);
        long wait = hasNews ? (stop.isPresent() ? SECOND / 2 : shortest) : pollNanos;
        if ((chunks == 0 && stop.isEmpty()) || now - polledNanos < wait) {
            return false;
        }
        pollNanos = hasNews ? wait : Math.min(2 * pollNanos, LONGEST_POLL_NANOS);
        polledNanos = now;
        stateAtPoll = state;
        chunksAtPoll = chunks;
        return true;
    }

    /** Returns whether the last element has ended, and no other will follow. */
    private boolean poll() {
        if (feed.isOver() && pool.isComplete()) {
            dismissElements();
            return true;
        }
        boolean isEnding = spool.stopRequest().isPresent();
        Fleet.Census census;
        try {
            census = fleet.survey();
        } catch (SalvoException e) {
            // A controller that restarts takes no job with it.
            fleet.tellOnce(e.getMessage() + "\nStill reading results, and trying again.");
            return false;
        }
        fleet.tend(census);
        isAtFullStrength = census.elements().size() >= spool.manifest().elements();
        if (!isEnding && System.nanoTime() - startNanos > SILENT_WAIT_NANOS) {
            fleet.explainWait(census);
        }
        return isEnding && census.jobs().isEmpty();
    }

    /** Cancels the elements that are still queued, and gives the others a moment to leave in good order. */
    private void dismissElements() {
        if (feed.size() == 0) {
            return;
        }
        spool.requestStop(Supervision.Step.START_NO_MORE);
        try {
            fleet.tend(fleet.count());
        } catch (SalvoException e) {
            // They find nothing to do when they start.
        }
        long deadline = System.nanoTime() + 2 * SECOND;
        for (merger.mergeAll(); merger.workersAtWork() > 0 && System.nanoTime() < deadline; merger.mergeAll()) {
            LockSupport.parkNanos(REST_NANOS / 5);
        }
    }
}
