package dev.salvo.backend.slurm;

import static java.util.Objects.requireNonNull;

import dev.salvo.plan.TaskRenderer;
import dev.salvo.process.Supervision;
import dev.salvo.system.UsageException;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.OutputSink;
import dev.salvo.task.Task;
import dev.salvo.task.TaskListener;
import java.io.Writer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** The tasks that a worker has claimed and not yet finished. It puts all that they do into the result file. */
final class Assignments implements OutputSink, TaskListener, AutoCloseable {
    private record Assignment(long place, long chunk, AtomicInteger leftInChunk, boolean isHopeless) {}

    private final Spool spool;
    private final Supervision rules;
    private final TaskRenderer renderer;
    private final ResultWriter results;
    private final Map<Long, Assignment> byNumber = new ConcurrentHashMap<>();
    private final Map<Long, Long> numberByPlace = new ConcurrentHashMap<>();

    Assignments(Spool spool, Worker worker) {
        this.spool = spool;
        this.rules = spool.manifest().plan().supervision();
        this.renderer = new TaskRenderer(spool.manifest().plan());
        this.results = new ResultWriter(spool, worker, this::settle);
    }

    /** Takes on what is left of a chunk, and returns those rows. */
    List<Chunk.Item> take(long index, Chunk chunk, List<Worker> predecessors) {
        results.add(new Event.Took(chunk.stage().firstPlace(), predecessors));
        Leftovers leftovers = new Leftovers(spool, chunk, predecessors);
        List<Chunk.Item> items = leftovers.items();
        AtomicInteger left = new AtomicInteger(items.size());
        for (Chunk.Item item : items) {
            byNumber.put(item.number(), new Assignment(item.place(), index, left, leftovers.isHopeless(item)));
            numberByPlace.put(item.place(), item.number());
        }
        if (items.isEmpty()) {
            Pool.markDone(spool, index);
        }
        return items;
    }

    /** @param turn its place among this worker's tasks */
    Task task(long turn, Chunk.Item item) {
        if (!assignment(item.number()).isHopeless) {
            return renderer.task(turn, item.number(), item.key(), item.row());
        }
        return new Task(turn, item.number(), item.key(), item.row(), slot -> {
            throw new UsageException(Leftovers.GIVEN_UP.reason());
        });
    }

    private Assignment assignment(long number) {
        return requireNonNull(byNumber.get(number));
    }

    boolean isEmpty() {
        return byNumber.isEmpty();
    }

    /** See {@link ResultWriter#doubt}. */
    void doubt() {
        results.doubt();
    }

    @Override
    public void started(AttemptStarted start) {
        results.add(new Event.Began(start.at(assignment(start.task()).place, start.slot())));
        // Or else a half-written file could pass for a finished one.
        if (spool.manifest().plan().arrangement().skipExisting() != null) {
            results.sync();
        }
    }

    @Override
    public boolean isDirect() {
        return false;
    }

    @Override
    public Writer open(AttemptStarted start) {
        Assignment assignment = assignment(start.task());
        return new Writer() {
            @Override
            public void write(int stream, byte[] bytes, int length) {
                results.add(new Event.Wrote(assignment.place, stream, Instant.now(), Arrays.copyOf(bytes, length)));
            }

            @Override
            public void close(AttemptEnded attempt) {
                results.add(new Event.Ended(
                        assignment.place,
                        attempt.duration(),
                        assignment.isHopeless ? Leftovers.GIVEN_UP : attempt.outcome(),
                        attempt.usage(),
                        attempt.willRetry(),
                        attempt.stderrTail()));
            }
        };
    }

    @Override
    public void notice(String message) {
        results.add(new Event.Said(message));
    }

    private void settle(Event.Ended ended) {
        // First, so that the next stage never opens ahead of a halt.
        if (ended.outcome().isFailure() && rules.halting().when() != Supervision.Halt.NEVER) {
            countFailure(ended.place());
        }
        long number = requireNonNull(numberByPlace.remove(ended.place()));
        Assignment assignment = assignment(number);
        if (assignment.leftInChunk.decrementAndGet() == 0) {
            Pool.markDone(spool, assignment.chunk);
        }
        byNumber.remove(number);
    }

    /** The workers count together, since no salvo need be watching. */
    private void countFailure(long place) {
        spool.mark(Spool.FAILURES, Long.toString(place));
        if (spool.list(Spool.FAILURES).size() >= rules.halting().maxFailures()) {
            boolean now = rules.halting().when() == Supervision.Halt.NOW;
            spool.requestStop(now ? Supervision.Step.TERMINATE : Supervision.Step.START_NO_MORE);
        }
    }

    @Override
    public void close() {
        results.close();
    }
}
