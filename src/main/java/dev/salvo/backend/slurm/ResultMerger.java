package dev.salvo.backend.slurm;

import dev.salvo.backend.slurm.spool.ResultEvent;
import dev.salvo.backend.slurm.spool.Spool;
import dev.salvo.backend.slurm.spool.Worker;
import dev.salvo.history.ledger.NumberSet;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.task.ResourceUsage;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Reads the workers' result files as they grow, and hands their events on in an order that a local run could have had:
 * a stage after the one before, and a task's second run after its first.
 */
final class ResultMerger {
    /** The most to read from one file at a time, so that a task with much output does not hold up the others. */
    private static final long BYTES_PER_TURN = 4 << 20;

    private static final Outcome LOST = Outcome.of(Outcome.Status.INTERRUPTED, "its Slurm element was lost");

    private final Spool spool;
    private final ResultReporter reporter;
    private final Map<Worker, Tail> tails =
            new TreeMap<>(Comparator.comparingInt(Worker::element).thenComparingInt(Worker::restarts));
    private final Set<Worker> finished = new HashSet<>();
    private final Map<Long, Running> running = new HashMap<>();
    private final NumberSet finishedPlaces = new NumberSet();
    private final AtomicLong finishedTasks = new AtomicLong();
    private final Map<List<Integer>, Integer> slotsInRun = new HashMap<>();
    private boolean inAnyOrder;

    private record Running(Tail tail, AttemptStarted start, ResultReporter.Receiver receiver) {}

    ResultMerger(Spool spool, ResultReporter reporter) {
        this.spool = spool;
        this.reporter = reporter;
    }

    /** How many tasks have a final result. */
    long finishedTasks() {
        return finishedTasks.get();
    }

    int activeWorkers() {
        return tails.size();
    }

    int workersFinished() {
        return finished.size();
    }

    /** Returns whether there was anything new. */
    boolean mergeSome() {
        Worker.allIn(spool).forEach(this::follow);
        boolean progress = false;
        for (Tail tail : List.copyOf(tails.values())) {
            progress |= tail.read();
        }
        return progress;
    }

    /** Call this when no worker is left. It also merges events whose predecessors were lost with a damaged file. */
    void mergeTheRest(Collection<Worker> perhapsUnlisted) {
        perhapsUnlisted.forEach(this::follow);
        mergeAll();
        inAnyOrder = true;
        mergeAll();
    }

    void mergeAll() {
        boolean progress;
        do {
            progress = mergeSome();
        } while (progress);
    }

    private void follow(Worker worker) {
        if (!finished.contains(worker)) {
            tails.computeIfAbsent(worker, Tail::new);
        }
    }

    private void finishTask(long place) {
        if (!finishedPlaces.contains(place)) {
            finishedPlaces.add(place);
            finishedTasks.incrementAndGet();
        }
    }

    /** The ledger needs slot numbers that are unique across the run. Elements of unknown size get theirs in turn. */
    private int slotInRun(Worker worker, int slot) {
        return spool.manifest().hasSlotsPerCpu()
                ? slotsInRun.computeIfAbsent(List.of(worker.element(), slot), unseen -> slotsInRun.size() + 1)
                : worker.element() * spool.manifest().slots() + slot;
    }

    private void endAsLost(Running attempt) {
        running.remove(attempt.start.place());
        Duration seen = Duration.between(attempt.start.time(), attempt.tail.latest);
        attempt.receiver.end(new AttemptEnded(
                attempt.start, seen.isNegative() ? Duration.ZERO : seen, LOST, ResourceUsage.NONE, true, "", ""));
    }

    /** The part of one worker's file that has yet to be read. */
    private final class Tail {
        private final Worker worker;
        private long offset;
        private long bytesThisTurn;
        private boolean paused;
        private boolean isUnreported;
        private Instant latest = Instant.EPOCH;

        Tail(Worker worker) {
            this.worker = worker;
            this.isUnreported = reporter.isFirst();
        }

        boolean read() {
            Optional<Worker.End> end = worker.end(spool);
            long before = offset;
            bytesThisTurn = 0;
            paused = false;
            offset =
                    worker.readEvents(spool, offset, end.map(Worker.End::length).orElse(Long.MAX_VALUE), this::take);
            if (end.isEmpty() || paused) {
                return offset > before;
            }
            running.values().stream()
                    .filter(attempt -> attempt.tail == this)
                    .toList()
                    .forEach(ResultMerger.this::endAsLost);
            tails.remove(worker);
            finished.add(worker);
            return true;
        }

        private boolean take(ResultEvent event) {
            paused =
                    bytesThisTurn > BYTES_PER_TURN || (event instanceof ResultEvent.Claimed claimed && !isDue(claimed));
            if (paused) {
                return false;
            }
            bytesThisTurn += event.approximateBytes();
            if (event instanceof ResultEvent.Started started) {
                begin(started.start());
            } else if (event instanceof ResultEvent.Wrote wrote) {
                latest = wrote.time();
                runningHere(wrote.place()).ifPresent(attempt -> {
                    attempt.receiver.write(wrote);
                    // With secrets, the history keeps the Masked events instead.
                    if (!spool.manifest().hasSecrets()) {
                        attempt.receiver.keep(wrote.stream(), wrote.bytes());
                    }
                });
            } else if (event instanceof ResultEvent.Masked masked) {
                runningHere(masked.place())
                        .ifPresent(attempt -> attempt.receiver.keep(masked.stream(), masked.bytes()));
            } else if (event instanceof ResultEvent.Ended ended) {
                runningHere(ended.place()).ifPresent(attempt -> end(attempt, ended));
            } else if (event instanceof ResultEvent.Notice notice && isUnreported) {
                reporter.notice(notice.message());
            }
            return true;
        }

        private boolean isDue(ResultEvent.Claimed claimed) {
            claimed.predecessors().forEach(ResultMerger.this::follow);
            return inAnyOrder
                    || (finishedTasks() >= claimed.stageFirstPlace() && finished.containsAll(claimed.predecessors()));
        }

        private Optional<Running> runningHere(long place) {
            return Optional.ofNullable(running.get(place)).filter(attempt -> attempt.tail == this);
        }

        private void begin(AttemptStarted onNode) {
            long place = onNode.place();
            latest = onNode.time();
            if (finishedPlaces.contains(place)) {
                return;
            }
            Optional.ofNullable(running.get(place)).ifPresent(ResultMerger.this::endAsLost);
            AttemptStarted start = onNode.withPlaceAndSlot(place, slotInRun(worker, onNode.slot()));
            isUnreported = reporter.isNew(start);
            if (reporter.skipIfSucceeded(start)) {
                finishTask(place);
            } else {
                running.put(place, new Running(this, start, reporter.begin(start)));
            }
        }

        private void end(Running attempt, ResultEvent.Ended ended) {
            running.remove(ended.place());
            // An interrupted task keeps its place in the order of output, since another worker may run it again.
            attempt.receiver.end(new AttemptEnded(
                    attempt.start,
                    ended.duration(),
                    ended.outcome(),
                    ended.usage(),
                    !ended.isFinal(),
                    ended.stderrTail(),
                    ended.stdoutTail()));
            if (ended.isFinal()) {
                finishTask(ended.place());
            }
        }
    }
}
