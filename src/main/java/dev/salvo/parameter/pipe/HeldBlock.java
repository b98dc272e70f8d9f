package dev.salvo.parameter.pipe;

import dev.salvo.parameter.block.StreamBlock;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A stream's block in memory. Its buffer is reused once every user has released it: the {@link BlockStream}, and each
 * thread that writes it to a process, which may outlast the task if a background child has kept the pipe.
 */
public final class HeldBlock {
    private final byte[] header;
    private final StreamBlock block;
    private final AtomicInteger users = new AtomicInteger(1);

    HeldBlock(byte[] header, StreamBlock block) {
        this.header = header;
        this.block = block;
    }

    /** What the task reads before the body; empty if the input has no header. */
    public ByteBuffer header() {
        return ByteBuffer.wrap(header);
    }

    public ByteBuffer body() {
        return ByteBuffer.wrap(block.buffer(), block.start(), block.length());
    }

    /** Where in the stream the body starts. */
    public long offset() {
        return block.offset();
    }

    /** The memory that it takes, which may be more than its length. */
    int heapBytes() {
        return block.buffer().length;
    }

    void addUser() {
        users.incrementAndGet();
    }

    public void release() {
        if (users.decrementAndGet() == 0) {
            block.release();
        }
    }
}
