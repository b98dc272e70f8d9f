package dev.salvo.backend.slurm;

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
final class Merger {
    /** Of one file at a time, so that a task with much to say does not hold up the others. */
    private static final long BYTES_PER_TURN = 4 << 20;

    private static final Outcome LOST = Outcome.of(Outcome.Status.INTERRUPTED, "its Slurm element was lost");

    private final Spool spool;
    private final Delivery delivery;
    private final Map<Worker, Tail> tails =
            new TreeMap<>(Comparator.comparingInt(Worker::element).thenComparingInt(Worker::restarts));
    private final Set<Worker> finished = new HashSet<>();
    private final Map<Long, Running> running = new HashMap<>();
    private final NumberSet settledPlaces = new NumberSet();
    private final AtomicLong settled = new AtomicLong();
    private boolean inAnyOrder;

    private record Running(Tail tail, AttemptStarted start, Delivery.Receiver receiver) {}

    Merger(Spool spool, Delivery delivery) {
        this.spool = spool;
        this.delivery = delivery;
    }

    /** How many tasks have had their last word. */
    long settled() {
        return settled.get();
    }

    int workersAtWork() {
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

    /** For when no worker is left. What waits for events that a damaged file has lost is merged too. */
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

    private void settle(long place) {
        if (!settledPlaces.contains(place)) {
            settledPlaces.add(place);
            settled.incrementAndGet();
        }
    }

    private void lose(Running attempt) {
        running.remove(attempt.start.place());
        Duration seen = Duration.between(attempt.start.time(), attempt.tail.latest);
        attempt.receiver.end(new AttemptEnded(
                attempt.start, seen.isNegative() ? Duration.ZERO : seen, LOST, ResourceUsage.NONE, true, ""));
    }

    /** The part of one worker's file that has yet to be read. */
    private final class Tail {
        private final Worker worker;
        private long offset;
        private long bytesThisTurn;
        private boolean paused;
        private boolean isNews;
        private Instant latest = Instant.EPOCH;

        Tail(Worker worker) {
            this.worker = worker;
            this.isNews = delivery.isFirst();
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
                    .forEach(Merger.this::lose);
            tails.remove(worker);
            finished.add(worker);
            return true;
        }

        private boolean take(Event event) {
            paused = bytesThisTurn > BYTES_PER_TURN || (event instanceof Event.Took took && !isDue(took));
            if (paused) {
                return false;
            }
            bytesThisTurn += event.weight();
            if (event instanceof Event.Began began) {
                begin(began.start());
            } else if (event instanceof Event.Wrote wrote) {
                latest = wrote.time();
                own(wrote.place()).ifPresent(attempt -> attempt.receiver.write(wrote));
            } else if (event instanceof Event.Ended ended) {
                own(ended.place()).ifPresent(attempt -> end(attempt, ended));
            } else if (event instanceof Event.Said said && isNews) {
                delivery.notice(said.message());
            }
            return true;
        }

        private boolean isDue(Event.Took took) {
            took.predecessors().forEach(Merger.this::follow);
            return inAnyOrder || (settled() >= took.stageFirstPlace() && finished.containsAll(took.predecessors()));
        }

        private Optional<Running> own(long place) {
            return Optional.ofNullable(running.get(place)).filter(attempt -> attempt.tail == this);
        }

        private void begin(AttemptStarted onNode) {
            long place = onNode.place();
            latest = onNode.time();
            if (settledPlaces.contains(place)) {
                return;
            }
            Optional.ofNullable(running.get(place)).ifPresent(Merger.this::lose);
            // The record wants each slot of the run to have a number of its own.
            AttemptStarted start =
                    onNode.at(place, worker.element() * spool.manifest().slots() + onNode.slot());
            isNews = delivery.isNew(start);
            if (delivery.passOverIfSucceeded(start)) {
                settle(place);
            } else {
                running.put(place, new Running(this, start, delivery.begin(start)));
            }
        }

        private void end(Running attempt, Event.Ended ended) {
            running.remove(ended.place());
            // An interrupted task keeps its place in the order of output, since another worker may run it again.
            attempt.receiver.end(new AttemptEnded(
                    attempt.start,
                    ended.duration(),
                    ended.outcome(),
                    ended.usage(),
                    !ended.isLastWord(),
                    ended.stderrTail()));
            if (ended.isLastWord()) {
                settle(ended.place());
            }
        }
    }
}
