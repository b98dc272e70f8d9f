package dev.salvo.backend.slurm.spool;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Records which worker has claimed which chunk. Chunks are claimed in order, so the next free one is found by
 * bisection, and no long folder is ever listed. A claim is never withdrawn: a chunk whose worker is gone is offered
 * again, for another round.
 */
public final class ChunkClaims {
    /** A claim on a chunk, which {@code round} other workers had before. */
    public record Claim(long chunk, int round) {
        public static Claim parse(String name) {
            int dot = name.indexOf('.');
            return new Claim(Long.parseLong(name.substring(0, dot)), Integer.parseInt(name.substring(dot + 1)));
        }

        public String name() {
            return chunk + "." + round;
        }

        public Claim next() {
            return new Claim(chunk, round + 1);
        }
    }

    private final Spool spool;

    /** All chunks before it are known to be claimed. */
    private long firstUnclaimed;

    /** All chunks before it are known to be done. */
    private long doneUpTo;

    /** Of the chunks before {@code checkedUpTo}, those that were not done when last looked at. */
    private final Set<Long> unfinished = new TreeSet<>();

    private long checkedUpTo;

    public ChunkClaims(Spool spool) {
        this.spool = spool;
    }

    /** Claims a chunk for the worker; empty if none can start now. */
    public Optional<Claim> claim(Worker worker) {
        for (Claim offer : offers()) {
            boolean won = tryToClaim(offer, worker);
            spool.remove(Spool.RETURNED, offer.name());
            if (won) {
                return Optional.of(offer);
            }
        }
        while (isOpen(firstUnclaimed())) {
            Claim claim = new Claim(firstUnclaimed++, 0);
            if (tryToClaim(claim, worker)) {
                return Optional.of(claim);
            }
        }
        return Optional.empty();
    }

    private boolean tryToClaim(Claim claim, Worker worker) {
        return spool.mark(Spool.CLAIMS, claim.name(), worker.name()).equals(worker.name());
    }

    private List<Claim> offers() {
        return spool.list(Spool.RETURNED).stream()
                .map(Claim::parse)
                .filter(offer -> !spool.has(Spool.CLAIMS, offer.name()))
                .sorted(Comparator.comparingLong(Claim::chunk))
                .toList();
    }

    /** The first chunk that has never been claimed. It need not exist. */
    public long firstUnclaimed() {
        long stride = 1;
        for (; isClaimed(firstUnclaimed + stride - 1); stride *= 2) {
            firstUnclaimed += stride;
        }
        for (stride /= 2; stride > 0; stride /= 2) {
            firstUnclaimed += isClaimed(firstUnclaimed + stride - 1) ? stride : 0;
        }
        return firstUnclaimed;
    }

    private boolean isClaimed(long chunk) {
        return spool.has(Spool.CLAIMS, new Claim(chunk, 0).name());
    }

    /** Whether the chunk exists, and the stages before its own are over. */
    private boolean isOpen(long chunk) {
        return Chunk.exists(spool, chunk)
                && areDoneBefore(Chunk.stageOf(spool, chunk).firstChunk());
    }

    private boolean areDoneBefore(long chunk) {
        while (doneUpTo < chunk && isDone(doneUpTo)) {
            doneUpTo++;
        }
        return doneUpTo >= chunk;
    }

    private boolean isDone(long chunk) {
        return spool.has(Spool.DONE, Long.toString(chunk));
    }

    /** Call this only once the final result of each of the chunk's tasks is on disk. */
    public static void markDone(Spool spool, long chunk) {
        spool.mark(Spool.DONE, Long.toString(chunk));
    }

    /** How many chunks could be claimed now, counted up to {@code most}. */
    public long claimable(long most) {
        long count = offers().size();
        for (long chunk = firstUnclaimed(); count < most && isOpen(chunk); chunk++) {
            count++;
        }
        return Math.min(count, most);
    }

    /** Whether every chunk that there will be has a worker, or is done. */
    public boolean isExhausted() {
        return spool.isSealed() && !Chunk.exists(spool, firstUnclaimed()) && offers().isEmpty();
    }

    public boolean isComplete() {
        return isExhausted() && areDoneBefore(firstUnclaimed);
    }

    /** The latest claim on each chunk that is not done, and who made it. */
    public Map<Claim, Worker> unfinishedClaims() {
        for (long end = firstUnclaimed(); checkedUpTo < end; checkedUpTo++) {
            unfinished.add(checkedUpTo);
        }
        unfinished.removeIf(this::isDone);
        Map<Claim, Worker> claims = new HashMap<>();
        for (long chunk : unfinished) {
            List<Worker> workers = workersOf(chunk);
            claims.put(new Claim(chunk, workers.size() - 1), workers.get(workers.size() - 1));
        }
        return claims;
    }

    /** The workers that have claimed the chunk, round by round. */
    public List<Worker> workersOf(long chunk) {
        return Stream.iterate(new Claim(chunk, 0), Claim::next)
                .map(claim -> spool.textOf(Spool.CLAIMS, claim.name()))
                .takeWhile(Optional::isPresent)
                .map(name -> Worker.parse(name.orElseThrow()))
                .toList();
    }

    /** Offers the unfinished chunks of workers that are {@code gone} to others. Doing so twice does no harm. */
    public void reclaim(Map<Claim, Worker> claims, Predicate<Worker> gone) {
        claims.forEach((claim, worker) -> {
            if (gone.test(worker) && !isDone(claim.chunk)) {
                worker.declareEnded(spool, false);
                spool.mark(Spool.RETURNED, claim.next().name());
            }
        });
    }
}
