package dev.salvo.backend.slurm.spool;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * Cuts rows into chunks. Each takes a fixed share of the buffered rows, so chunks shrink to single rows towards the end
 * of a stage, and the elements end together however much their tasks' times vary.
 */
public final class Chunker {
    public static final int LARGEST_CHUNK = 200;

    private static final int BUFFERED_CHUNKS_PER_ELEMENT = 8;
    private static final long MAX_BUFFERED_BYTES = 64 << 20;

    private final Spool spool;
    private final long shares;
    private final Deque<byte[]> buffered = new ArrayDeque<>();
    private long bufferedBytes;
    private Chunk.Stage stage = new Chunk.Stage(0, 0);
    private long chunks;
    private long written;

    public Chunker(Spool spool) {
        this.spool = spool;
        this.shares = (long) BUFFERED_CHUNKS_PER_ELEMENT * spool.manifest().elements();
    }

    /** Continues after the chunks that an earlier salvo wrote, and passes their rows to {@code sink}. */
    public void skipWritten(Consumer<Chunk.Item> sink) {
        for (; Chunk.exists(spool, chunks); chunks++) {
            Chunk chunk = Chunk.read(spool, chunks);
            chunk.items().forEach(sink);
            stage = chunk.stage();
            written += chunk.items().size();
        }
    }

    /** The place that the next row must have. */
    public long nextPlace() {
        return written + buffered.size();
    }

    public long chunks() {
        return chunks;
    }

    public void add(Chunk.Item item) {
        byte[] bytes = item.toBytes();
        buffered.add(bytes);
        bufferedBytes += bytes.length;
        while (buffered.size() >= shares * LARGEST_CHUNK || bufferedBytes >= MAX_BUFFERED_BYTES) {
            writeChunks(1);
        }
    }

    /** Writes all rows so far, and makes later ones wait for them. */
    public void endStage() {
        writeChunks(Long.MAX_VALUE);
        stage = new Chunk.Stage(chunks, written);
    }

    /** Writes up to this many chunks, without waiting for more rows. */
    public void writeChunks(long most) {
        for (long left = most; left > 0 && !buffered.isEmpty(); left--) {
            List<byte[]> items = new ArrayList<>();
            for (long size = nextChunkSize(); size > 0; size--) {
                bufferedBytes -= buffered.element().length;
                items.add(buffered.remove());
            }
            Chunk.write(spool, chunks++, stage, items);
            written += items.size();
        }
    }

    /** Where the longest tasks come first, chunks begin with one row and grow, or one element would get them all. */
    private long nextChunkSize() {
        long share = (buffered.size() + shares - 1) / shares;
        return spool.manifest().plan().arrangement().longestFirst() ? Math.min(share, 1 + chunks / shares) : share;
    }
}
