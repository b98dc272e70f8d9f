package dev.salvo.backend.slurm;

import dev.salvo.backend.slurm.spool.Chunk;
import dev.salvo.backend.slurm.spool.Chunker;
import dev.salvo.backend.slurm.spool.Spool;
import dev.salvo.task.Task;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/** Takes tasks from the job's partitions, in whatever order they arrive, and writes their rows into the spool. */
final class TaskSpooler {
    /** How far the spool may run ahead of the results, so that an endless input does not fill the disk. */
    private static final long MAX_ROWS_AHEAD = 2_000_000;

    private static final long WAIT_NANOS = 50_000_000;

    private final Spool spool;
    private final Chunker chunker;
    private final LongSupplier finishedTasks;
    private final Map<Long, Task> outOfOrder = new HashMap<>();
    private final Set<Long> stageStarts = new HashSet<>();
    private long reserved;
    private boolean ended;
    private boolean sealed;
    private volatile boolean closed;

    /** @param finishedTasks how many tasks no longer count towards the limit on rows written ahead */
    TaskSpooler(Spool spool, Chunker chunker, LongSupplier finishedTasks) {
        this.spool = spool;
        this.chunker = chunker;
        this.finishedTasks = finishedTasks;
        this.reserved = chunker.nextPlace();
    }

    OptionalLong reserve() {
        while (!closed && size() - finishedTasks.getAsLong() >= MAX_ROWS_AHEAD) {
            LockSupport.parkNanos(WAIT_NANOS);
        }
        synchronized (this) {
            return closed ? OptionalLong.empty() : OptionalLong.of(reserved++);
        }
    }

    synchronized void submit(Task task) {
        outOfOrder.put(task.place(), task);
        advance();
    }

    synchronized void endStage() {
        stageStarts.add(reserved);
        advance();
    }

    synchronized void endInput() {
        ended = true;
        advance();
    }

    private void advance() {
        while (!closed) {
            if (stageStarts.remove(chunker.nextPlace())) {
                chunker.endStage();
            }
            Task next = outOfOrder.remove(chunker.nextPlace());
            if (next == null) {
                break;
            }
            chunker.add(new Chunk.Item(next.place(), next.number(), next.key(), next.row(), next.refusal()));
        }
        if (!closed && ended && !sealed && reserved == chunker.nextPlace()) {
            chunker.endStage();
            spool.seal();
            sealed = true;
        }
    }

    /** Writes buffered rows early if the elements would otherwise run out of chunks. Returns the number of chunks. */
    synchronized long supply(long claimedChunks) {
        if (!closed) {
            chunker.writeChunks(claimedChunks + 2L * spool.manifest().elements() - chunker.chunks());
        }
        return chunker.chunks();
    }

    /** How many tasks there are so far. */
    synchronized long size() {
        return reserved;
    }

    synchronized boolean isSealed() {
        return sealed;
    }

    /** Whether no more chunks will be written. */
    synchronized boolean isOver() {
        return sealed || closed;
    }

    /** Refuses further tasks. */
    void close() {
        closed = true;
    }
}
