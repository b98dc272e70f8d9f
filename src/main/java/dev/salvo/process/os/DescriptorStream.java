package dev.salvo.process.os;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.concurrent.locks.LockSupport;

/**
 * Writes to stdout or stderr. Unlike {@code System.out} it reports failures, and unlike a {@link FileOutputStream} it
 * survives a descriptor that the caller left non-blocking.
 */
final class DescriptorStream extends OutputStream {
    private final FileChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(128 * 1024);

    DescriptorStream(FileDescriptor descriptor) {
        channel = new FileOutputStream(descriptor).getChannel();
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; done += buffer.limit()) {
            buffer.clear()
                    .put(bytes, offset + done, Math.min(length - done, buffer.capacity()))
                    .flip();
            while (buffer.hasRemaining()) {
                if (channel.write(buffer) == 0) {
                    LockSupport.parkNanos(1_000_000);
                }
            }
        }
    }
}
