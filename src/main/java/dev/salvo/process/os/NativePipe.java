package dev.salvo.process.os;

import java.io.IOException;
import java.io.OutputStream;

/** The writing end of a child's stdin, for one thread. */
final class NativePipe extends OutputStream {
    private static final int LARGEST_WRITE = 64 * 1024;

    private final int descriptor;

    /** Not a direct buffer, which only a collection would free: there is one of these for each task. */
    private final byte[] piece = new byte[LARGEST_WRITE];

    NativePipe(int descriptor) {
        this.descriptor = descriptor;
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        int done = 0;
        while (done < length) {
            int count = Math.min(length - done, LARGEST_WRITE);
            System.arraycopy(bytes, offset + done, piece, 0, count);
            long written = Libc.write(descriptor, piece, count);
            if (written < 0 && Libc.errno() != Libc.EINTR) {
                throw new IOException(Libc.strerror(Libc.errno()));
            }
            done += (int) Math.max(0, written);
        }
    }

    @Override
    public void close() {
        Libc.close(descriptor);
    }
}
