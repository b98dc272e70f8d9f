package dev.salvo.parameter.block;

import java.util.ArrayDeque;
import java.util.Deque;

/** The buffers of released blocks. Reusing them keeps a stream's memory at what its unreleased blocks need. */
final class BufferPool {
    private final Deque<byte[]> buffers = new ArrayDeque<>();
    private final int smallest;
    private final long largest;

    /** Keeps only buffers of these sizes, so that one huge record does not hold its memory for the whole run. */
    BufferPool(int smallest, long largest) {
        this.smallest = smallest;
        this.largest = largest;
    }

    synchronized void add(byte[] buffer) {
        if (buffer.length >= smallest && buffer.length <= largest) {
            buffers.push(buffer);
        }
    }

    /** A buffer of at least this size. Kept buffers that prove too small are dropped, so the pool cannot pile up. */
    synchronized byte[] take(int size) {
        while (!buffers.isEmpty()) {
            byte[] buffer = buffers.pop();
            if (buffer.length >= size) {
                return buffer;
            }
        }
        return new byte[size];
    }
}
