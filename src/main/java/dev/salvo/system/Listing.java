package dev.salvo.system;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Lines on their way to stdout or a file, written in large pieces. */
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

    /** Empties the file, unless it is the {@code input} that the lines are still to be made from. */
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

    /** For lines whose input trickles in: from now on none waits for the next. */
    public void keepFlowing() {
        Threads.daemon("listing", this::flushRegularly).start();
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

    /** Returns whether more may come. */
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

    private void flushRegularly() {
        try {
            while (flush()) {
                LockSupport.parkNanos(FLUSH_NANOS);
            }
        } catch (SalvoException e) {
            // The lines are still there, so the main thread meets the same failure.
        }
    }
}
