package dev.salvo.parameter.pipe;

import static java.util.Objects.requireNonNull;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.block.Cut;
import dev.salvo.parameter.block.StreamBlock;
import dev.salvo.parameter.block.StreamCutter;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.parameter.text.InputMessages;
import dev.salvo.parameter.text.TextFiles;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.system.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream in the background, records a row for each block, and holds the block until it is {@linkplain #drop
 * dropped}. It holds one block for each slot and one more, as far as they fit in a third of the heap, and reads no
 * further until there is room. So whoever reads the rows must drop each block that gets no task.
 *
 * <p>With a {@link RoundRobin}, only the first blocks get rows.
 */
public final class BlockStream {
    /** {@code salvo adjust} may add slots at any time, and does not say so here. */
    private static final long SLOT_CHECK_MILLIS = 200;

    private final Recording recording;
    private final Map<Long, HeldBlock> byOffset = new HashMap<>();
    private final @Nullable RoundRobin roundRobin;
    private final long memoryLimit;
    private long heldBytes;
    private IntSupplier slots = () -> 1;
    private boolean isClosed;

    public BlockStream(Recording recording, RoundRobin.@Nullable Rules roundRobin) {
        this(recording, roundRobin, Runtime.getRuntime().maxMemory() / 3);
    }

    BlockStream(Recording recording, RoundRobin.@Nullable Rules roundRobin, long memoryLimit) {
        this.roundRobin = roundRobin == null ? null : new RoundRobin(roundRobin);
        this.memoryLimit = memoryLimit;
        this.recording = recording;
        recording.begin(BlockRow.names(true));
    }

    /** The thread that does the cutting, not yet started. The file is {@link TextFiles#STDIN}, or such as a named pipe. */
    public Thread newReader(String file, Cut cut, Caller caller) {
        return Threads.daemon("stdin", () -> read(file, cut, caller));
    }

    private void read(String file, Cut cut, Caller caller) {
        // Opening a named pipe waits for its writer, so it belongs in this thread.
        try (InputStream opened = file.equals(TextFiles.STDIN) ? null : Files.newInputStream(caller.file(file))) {
            InputStream in = opened == null ? caller.stdin() : opened;
            cut(new StreamCutter(cut, in, InputMessages.file(file)));
        } catch (IOException e) {
            recording.fail(InputMessages.unreadable(file, e));
        } catch (RuntimeException e) {
            recording.fail(e);
        } catch (InterruptedException | OutOfMemoryError e) {
            // If this thread died without reporting it, the row reader would wait for ever.
            recording.fail(SalvoException.systemError("cannot hold the next block; try a smaller --block or -j", e));
        } finally {
            if (roundRobin != null) {
                roundRobin.finish();
            }
        }
    }

    private void cut(StreamCutter cutter) throws IOException, InterruptedException {
        BlockChecksum checksum = new BlockChecksum();
        while (awaitRoom()) {
            StreamBlock next = cutter.next();
            if (next == null) {
                recording.end();
                return;
            }
            HeldBlock block = new HeldBlock(cutter.header(), next);
            synchronized (this) {
                byOffset.put(next.offset(), block);
                heldBytes += block.heapBytes();
            }
            if (roundRobin == null || roundRobin.addTask(next.offset())) {
                checksum.add(block.header());
                checksum.add(block.body());
                new BlockRow(next.offset(), next.length(), checksum.finish()).addTo(recording);
            } else if (!roundRobin.give(block)) {
                recording.end();
                return;
            }
        }
    }

    private synchronized boolean awaitRoom() throws InterruptedException {
        while (!isClosed && isFull()) {
            wait(SLOT_CHECK_MILLIS);
        }
        return !isClosed;
    }

    private boolean isFull() {
        return roundRobin == null
                ? heldBytes >= memoryLimit || byOffset.size() > slots.getAsInt()
                : heldBytes >= memoryLimit && roundRobin.willFreeBlock();
    }

    /** What shares the blocks, if they do not each get a task. */
    public Optional<RoundRobin> roundRobin() {
        return Optional.ofNullable(roundRobin);
    }

    /** Sets where the number of slots comes from. Until then it is 1. */
    public synchronized void holdBlocksFor(IntSupplier slotCount) {
        slots = slotCount;
        notifyAll();
    }

    /** The row's block, which the caller must {@linkplain HeldBlock#release release}. */
    public synchronized HeldBlock borrow(Row row) {
        HeldBlock block = requireNonNull(byOffset.get(offsetOf(row)));
        block.addUser();
        return block;
    }

    /** Gives up the row's block, and so makes room for another. */
    public void drop(Row row) {
        if (roundRobin != null) {
            roundRobin.ended(offsetOf(row));
        }
        free(offsetOf(row));
    }

    /** Gives up the block at this offset, unless that has been done. */
    public synchronized void free(long offset) {
        HeldBlock block = byOffset.remove(offset);
        if (block != null) {
            heldBytes -= block.heapBytes();
            block.release();
            notifyAll();
        }
    }

    private static long offsetOf(Row row) {
        return BlockRow.of(row.texts()).offset();
    }

    /** Reads no further block. */
    public synchronized void close() {
        isClosed = true;
        if (roundRobin != null) {
            roundRobin.finish();
        }
        notifyAll();
    }
}
