package dev.salvo.parameter.block;

import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Holds a stream from the start of the block that is being cut to the last byte read. */
final class StreamWindow extends InputWindow {
    /** The JDK copies each read through native memory of the read's size, so larger reads are slower. */
    private static final int LARGEST_READ = 64 << 10;

    /** Room after a block for the bytes that a rule must see to know that the block has ended. */
    private static final int LOOK_AHEAD = 2 * RegexBoundaries.MATCHED_BYTES;

    /** A smaller block is copied out of the buffer, and a larger one takes the buffer with it. */
    private static final int SMALLEST_BUFFER = 256 << 10;

    /** A buffer grows straight to the block size up to this, and beyond it only as the input proves that long. */
    private static final int LARGEST_FIRST_GROWTH = 64 << 20;

    private final InputStream in;
    private final String name;
    private final Cut cut;
    private final int blockLimit;
    private final int usualCapacity;
    private final BufferPool pool;
    private long blockStart;
    private boolean hasEnded;

    StreamWindow(InputStream in, String name, Cut cut, int blockLimit) {
        this.in = in;
        this.name = name;
        this.cut = cut;
        this.blockLimit = blockLimit;
        boolean isBySize = cut.recordsPerBlock() == 0;
        usualCapacity = Math.max(SMALLEST_BUFFER, isBySize ? (int) cut.blockSize() + LOOK_AHEAD : 0);
        pool = new BufferPool(SMALLEST_BUFFER, isBySize ? usualCapacity : NO_LIMIT);
    }

    @Override
    boolean load(long offset) throws IOException {
        while (!hasEnded && offset - base >= filled) {
            if (filled == bytes.length) {
                makeRoom();
            }
            int count = in.read(bytes, filled, Math.min(LARGEST_READ, bytes.length - filled));
            hasEnded = count < 0;
            filled += Math.max(0, count);
        }
        return offset - base < filled;
    }

    @Override
    long length() {
        return base + filled;
    }

    /** Gives up the bytes from the end of the previous block to this offset. */
    StreamBlock take(long end) {
        if (end - blockStart > blockLimit) {
            throw overLimit();
        }
        long offset = blockStart;
        int start = (int) (offset - base);
        int length = (int) (end - offset);
        blockStart = end;
        if (length < SMALLEST_BUFFER) {
            return new StreamBlock(Arrays.copyOfRange(bytes, start, start + length), 0, length, offset, pool);
        }
        StreamBlock block = new StreamBlock(bytes, start, length, offset, pool);
        moveTo(buffer(filled - start - length));
        return block;
    }

    private void makeRoom() {
        if (blockStart > base) {
            moveTo(bytes);
        } else if (filled >= blockLimit + LOOK_AHEAD) {
            throw overLimit();
        } else {
            moveTo(buffer(grownCapacity()));
        }
    }

    private int grownCapacity() {
        if (length() == 0) {
            return SMALLEST_BUFFER;
        }
        long doubled = 2L * filled;
        return (int)
                (filled < usualCapacity
                        ? Math.min(usualCapacity, Math.max(doubled, LARGEST_FIRST_GROWTH) + LOOK_AHEAD)
                        : Math.min(doubled, blockLimit + LOOK_AHEAD));
    }

    /** Moves the bytes that no block has taken yet to the start of the target, which becomes the buffer. */
    private void moveTo(byte[] target) {
        int taken = (int) (blockStart - base);
        filled -= taken;
        System.arraycopy(bytes, taken, target, 0, filled);
        bytes = target;
        base = blockStart;
    }

    private byte[] buffer(int size) {
        try {
            return pool.take(size);
        } catch (OutOfMemoryError e) {
            throw new UsageException(
                    name + ": there is not enough memory for the block at byte offset " + blockStart
                            + ". Use smaller blocks or fewer slots, or give the input as a file.",
                    e);
        }
    }

    private UsageException overLimit() {
        boolean isOneRecord = cut.recordsPerBlock() <= 1;
        String subject = isOneRecord ? "the record" : "the block of " + cut.recordsPerBlock() + " records";
        return new UsageException(name + ": " + (blockStart == 0 && cut.headerLines() > 0 ? "the header" : subject)
                + " at byte offset " + blockStart + " is longer than "
                + (blockLimit % (1 << 20) == 0 ? (blockLimit >> 20) + "M" : blockLimit + " bytes")
                + ", the limit for a stream. Check the kind of record, "
                + (isOneRecord ? "" : "take fewer records, ") + "or give the input as a file, which has no limit.");
    }
}
