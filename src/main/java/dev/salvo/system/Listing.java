package dev.salvo.system;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Buffers lines for stdout or a file, and writes them in large blocks. */
public final class Listing implements AutoCloseable {
    private static final int FLUSH_CHARS = 32 * 1024;
    private static final long FLUSH_NANOS = 50_000_000;

    private final OutputStream target;
    private final String name;
    private final boolean ownsTarget;
    private final StringBuilder lines = new StringBuilder();
    private boolean isClosed;

    private Listing(OutputStream target, String name, boolean ownsTarget) {
        this.target = target;
        this.name = name;
        this.ownsTarget = ownsTarget;
    }

    public static Listing onStdout(Caller caller) {
        return new Listing(caller.stdout(), "stdout", false);
    }

    /** Overwrites the file. It refuses to if that is the {@code input} from which the lines are still to be made. */
    public static Listing replacing(String file, @Nullable String input, Caller caller) {
        String name = Bytes.printable(file);
        Path path = caller.file(file);
        try {
            if (input != null && Files.isRegularFile(path) && Files.isSameFile(path, caller.file(input))) {
                throw new UsageException(name + " is the input too, and would be lost. Write to another file.");
            }
            return new Listing(Files.newOutputStream(path), name, true);
        } catch (IOException e) {
            throw new UsageException("cannot write to " + name + ": " + SalvoException.reason(e), e);
        }
    }

    /** From now on, flushes the buffer regularly, so that lines made from slow input appear promptly. */
    public void flushRegularly() {
        Threads.daemon("listing", this::flushUntilClosed).start();
    }

    public synchronized void add(String line) {
        lines.append(line).append('\n');
        if (lines.length() >= FLUSH_CHARS) {
            flush();
        }
    }

    @Override
    public synchronized void close() {
        isClosed = true;
        try (OutputStream unused = ownsTarget ? target : null) {
            flush();
        } catch (IOException e) {
            throw SalvoException.writing(name, e);
        }
    }

    /** Returns whether the listing is still open. */
    private synchronized boolean flush() {
        if (!lines.isEmpty()) {
            try {
                target.write(Bytes.encode(lines.toString()));
                target.flush();
            } catch (IOException e) {
                throw SalvoException.writing(name, e);
            }
            lines.setLength(0);
        }
        return !isClosed;
    }

    private void flushUntilClosed() {
        try {
            while (flush()) {
                LockSupport.parkNanos(FLUSH_NANOS);
            }
        } catch (SalvoException e) {
            // The lines stay in the buffer, so the main thread gets the same failure and reports it.
        }
    }
}
