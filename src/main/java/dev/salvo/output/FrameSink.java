package dev.salvo.output;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/**
 * Receives output in frames. A frame is a run of bytes for either stdout or stderr, and is stored as the stream's
 * number, the length and the bytes.
 */
public interface FrameSink {
    int HEADER_BYTES = 1 + Integer.BYTES;

    /** The caller may reuse {@code bytes} once this returns. */
    void write(int stream, byte[] bytes, int offset, int length);

    /** Reads {@code length} bytes of stored frames from {@code position}, and writes them to {@code target}. */
    static void replay(FileChannel file, long position, long length, FrameSink target) throws IOException {
        ByteBuffer buffer =
                ByteBuffer.allocate((int) Math.min(length, 64 * 1024)).flip();
        long next = position;
        long end = position + length;
        int stream = 0;
        int frameLeft = 0;
        while (next < end || buffer.hasRemaining()) {
            if (buffer.remaining() < (frameLeft == 0 ? HEADER_BYTES : 1)) {
                buffer.compact();
                buffer.limit((int) Math.min(buffer.capacity(), buffer.position() + end - next));
                int count = file.read(buffer, next);
                if (count <= 0) {
                    throw new EOFException("the file is cut short");
                }
                next += count;
                buffer.flip();
            } else if (frameLeft == 0) {
                stream = buffer.get();
                frameLeft = buffer.getInt();
            } else {
                int count = Math.min(frameLeft, buffer.remaining());
                target.write(stream, buffer.array(), buffer.position(), count);
                buffer.position(buffer.position() + count);
                frameLeft -= count;
            }
        }
    }
}
