package dev.salvo.parameter.block;

/** A block of a stream: {@link #length} bytes of {@link #buffer}, from the index {@link #start}. */
public final class StreamBlock {
    private final byte[] buffer;
    private final int start;
    private final int length;
    private final long offset;
    private final BufferPool pool;
    private boolean isReleased;

    StreamBlock(byte[] buffer, int start, int length, long offset, BufferPool pool) {
        this.buffer = buffer;
        this.start = start;
        this.length = length;
        this.offset = offset;
        this.pool = pool;
    }

    /** The array that holds the block. It is not a copy, and must not be used after {@link #release}. */
    public byte[] buffer() {
        return buffer;
    }

    public int start() {
        return start;
    }

    public int length() {
        return length;
    }

    /** Where in the stream the block starts. */
    public long offset() {
        return offset;
    }

    /** Lets a later block reuse the buffer. Any thread may call this, and a second call does nothing. */
    public synchronized void release() {
        if (!isReleased) {
            isReleased = true;
            pool.add(buffer);
        }
    }
}
