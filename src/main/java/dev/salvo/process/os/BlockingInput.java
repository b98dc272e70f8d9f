package dev.salvo.process.os;

import dev.salvo.system.SalvoException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.locks.LockSupport;

/**
 * Waits for input on a descriptor that the caller has left non-blocking, where a plain read would fail. Java tells
 * that failure only in words, which are English because the launcher sets the JVM's locale.
 */
final class BlockingInput extends FilterInputStream {
    private static final long PAUSE_NANOS = 1_000_000;

    BlockingInput(InputStream in) {
        super(in);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        while (true) {
            try {
                return in.read(bytes, offset, length);
            } catch (IOException e) {
                if (!SalvoException.reason(e).contains("temporarily unavailable")) {
                    throw e;
                }
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
    }
}
