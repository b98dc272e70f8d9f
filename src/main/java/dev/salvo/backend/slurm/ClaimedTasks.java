package dev.salvo.backend.slurm;

import static java.util.Objects.requireNonNull;

import dev.salvo.backend.slurm.spool.Chunk;
import dev.salvo.backend.slurm.spool.ChunkClaims;
import dev.salvo.backend.slurm.spool.RemainingTasks;
import dev.salvo.backend.slurm.spool.ResultEvent;
import dev.salvo.backend.slurm.spool.ResultWriter;
import dev.salvo.backend.slurm.spool.Spool;
import dev.salvo.backend.slurm.spool.Worker;
import dev.salvo.plan.TaskRenderer;
import dev.salvo.process.Supervision;
import dev.salvo.staging.FileTemplates;
import dev.salvo.system.Console;
import dev.salvo.system.SalvoException;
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

/** The tasks that a worker has claimed and not yet finished. Their starts, output and ends go to its result file. */
final class ClaimedTasks implements OutputSink, TaskListener, AutoCloseable {
    private record ClaimedTask(long place, long chunk, AtomicInteger leftInChunk, boolean shouldGiveUp) {}

    private final Spool spool;
    private final Supervision rules;
    private final TaskRenderer renderer;
    private final ResultWriter results;
    private final Map<Long, ClaimedTask> byNumber = new ConcurrentHashMap<>();
    private final Map<Long, Long> numberByPlace = new ConcurrentHashMap<>();

    ClaimedTasks(Spool spool, Worker worker) {
        this.spool = spool;
        this.rules = spool.manifest().plan().supervision();
        this.renderer = new TaskRenderer(spool.manifest().plan());
        this.results = new ResultWriter(spool, worker, this::finishTask);
    }

    /** Adds a chunk's unfinished tasks, and returns their rows. */
    List<Chunk.Item> take(long index, Chunk chunk, List<Worker> predecessors) {
        results.add(new ResultEvent.Claimed(chunk.stage().firstPlace(), predecessors));
        RemainingTasks remaining = new RemainingTasks(spool, chunk, predecessors);
        List<Chunk.Item> items = remaining.items();
        AtomicInteger left = new AtomicInteger(items.size());
        for (Chunk.Item item : items) {
            byNumber.put(item.number(), new ClaimedTask(item.place(), index, left, remaining.shouldGiveUp(item)));
            numberByPlace.put(item.place(), item.number());
        }
        if (items.isEmpty()) {
            ChunkClaims.markDone(spool, index);
        }
        return items;
    }

    /** @param turn its place among this worker's tasks */
    Task task(long turn, Chunk.Item item) {
        String refusal = claimedTask(item.number()).shouldGiveUp ? RemainingTasks.GIVEN_UP.reason() : item.refusal();
        return refusal == null
                ? renderer.task(turn, item.number(), item.key(), item.row())
                : renderer.refusedTask(turn, item.number(), item.key(), item.row(), refusal);
    }

    private ClaimedTask claimedTask(long number) {
        return requireNonNull(byNumber.get(number));
    }

    boolean isEmpty() {
        return byNumber.isEmpty();
    }

    /** See {@link ResultWriter#distrustUnwrittenEnds}. */
    void distrustUnwrittenEnds() {
        results.distrustUnwrittenEnds();
    }

    @Override
    public void started(AttemptStarted start) {
        results.add(new ResultEvent.Started(start.withPlaceAndSlot(claimedTask(start.task()).place, start.slot())));
        // The start must be on disk first, or a resume could take a half-written file for a finished one.
        if (spool.manifest().plan().arrangement().skipExisting() != null) {
            results.sync();
        }
    }

    @Override
    public void wrote(AttemptStarted start, int stream, byte[] bytes, int offset, int length) {
        // Otherwise the submitting salvo keeps the same bytes that it prints.
        if (spool.manifest().hasSecrets() || (stream == Console.STDOUT && savesStdout())) {
            try {
                results.add(new ResultEvent.Masked(
                        claimedTask(start.task()).place, stream, Arrays.copyOfRange(bytes, offset, offset + length)));
            } catch (SalvoException e) {
                // The result file has failed for good, which the attempt's writer reports.
            }
        }
    }

    private boolean savesStdout() {
        FileTemplates files = spool.manifest().plan().task().files();
        return files != null && files.stdout() != null;
    }

    @Override
    public boolean isDirect() {
        return false;
    }

    @Override
    public Writer open(AttemptStarted start) {
        ClaimedTask claimedTask = claimedTask(start.task());
        return new Writer() {
            @Override
            public void write(int stream, byte[] bytes, int length) {
                results.add(
                        new ResultEvent.Wrote(claimedTask.place, stream, Instant.now(), Arrays.copyOf(bytes, length)));
            }

            @Override
            public void close(AttemptEnded attempt) {
                results.add(new ResultEvent.Ended(
                        claimedTask.place,
                        attempt.duration(),
                        claimedTask.shouldGiveUp ? RemainingTasks.GIVEN_UP : attempt.outcome(),
                        attempt.usage(),
                        attempt.willRetry(),
                        attempt.stderrTail(),
                        attempt.stdoutTail()));
            }
        };
    }

    @Override
    public void notice(String message) {
        results.add(new ResultEvent.Notice(message));
    }

    private void finishTask(ResultEvent.Ended ended) {
        // First, so that the next stage never opens ahead of a halt.
        if (ended.outcome().isFailure() && rules.halting().when() != Supervision.Halt.NEVER) {
            countFailure(ended.place());
        }
        long number = requireNonNull(numberByPlace.remove(ended.place()));
        ClaimedTask claimedTask = claimedTask(number);
        if (claimedTask.leftInChunk.decrementAndGet() == 0) {
            ChunkClaims.markDone(spool, claimedTask.chunk);
        }
        byNumber.remove(number);
    }

    /** Applies {@code --halt stage}. A chunk can be claimed only once the earlier stages have ended. */
    void haltIfEarlierStageFailed(Chunk chunk) {
        if (rules.halting().when() == Supervision.Halt.STAGE) {
            long failures = spool.list(Spool.FAILURES).stream()
                    .filter(place -> place.matches("\\d+")
                            && Long.parseLong(place) < chunk.stage().firstPlace())
                    .count();
            if (rules.halting().holdsBackStage(failures)) {
                spool.requestStop(Supervision.Step.START_NO_MORE);
            }
        }
    }

    /** Failures are counted in the spool, since a detached run has no salvo to count them. */
    private void countFailure(long place) {
        spool.mark(Spool.FAILURES, Long.toString(place));
        if (rules.halting().isImmediate()
                && spool.list(Spool.FAILURES).size() >= rules.halting().limit()) {
            boolean now = rules.halting().when() == Supervision.Halt.NOW;
            spool.requestStop(now ? Supervision.Step.TERMINATE : Supervision.Step.START_NO_MORE);
        }
    }

    @Override
    public void close() {
        results.close();
    }
}
