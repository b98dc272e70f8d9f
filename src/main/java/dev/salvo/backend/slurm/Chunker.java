package dev.salvo.backend.slurm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * Cuts rows into chunks. Each takes a fixed share of the rows in sight, so chunks shrink to single rows towards the end
 * of a stage, and the elements end together however much their tasks' times vary.
 */
final class Chunker {
    static final int LARGEST_CHUNK = 200;

    private static final int CHUNKS_IN_SIGHT_PER_ELEMENT = 8;
    private static final long MOST_BYTES_IN_SIGHT = 64 << 20;

    private final Spool spool;
    private final long shares;
    private final Deque<byte[]> inSight = new ArrayDeque<>();
    private long bytesInSight;
    private Chunk.Stage stage = new Chunk.Stage(0, 0);
    private long chunks;
    private long written;

    Chunker(Spool spool) {
        this.spool = spool;
        this.shares = (long) CHUNKS_IN_SIGHT_PER_ELEMENT * spool.manifest().elements();
    }

    /** Goes on after the chunks that an earlier salvo wrote, and shows their rows to {@code sink}. */
    void passOverWritten(Consumer<Chunk.Item> sink) {
        for (; Chunk.exists(spool, chunks); chunks++) {
            Chunk chunk = Chunk.read(spool, chunks);
            chunk.items().forEach(sink);
            stage = chunk.stage();
            written += chunk.items().size();
        }
    }

    /** The place that the next row must have. */
    long nextPlace() {
        return written + inSight.size();
    }

    long chunks() {
        return chunks;
    }

    void add(Chunk.Item item) {
        byte[] bytes = item.toBytes();
        inSight.add(bytes);
        bytesInSight += bytes.length;
        while (inSight.size() >= shares * LARGEST_CHUNK || bytesInSight >= MOST_BYTES_IN_SIGHT) {
            writeChunks(1);
        }
    }

    /** Writes all rows so far, and makes later ones wait for them. */
    void endStage() {
        writeChunks(Long.MAX_VALUE);
        stage = new Chunk.Stage(chunks, written);
    }

    /** Writes up to this many chunks, without waiting for more rows to come into sight. */
    void writeChunks(long most) {
        for (long left = most; left > 0 && !inSight.isEmpty(); left--) {
            List<byte[]> items = new ArrayList<>();
            for (long size = (inSight.size() + shares - 1) / shares; size > 0; size--) {
                bytesInSight -= inSight.element().length;
                items.add(inSight.remove());
            }
            Chunk.write(spool, chunks++, stage, items);
            written += items.size();
        }
    }
}
