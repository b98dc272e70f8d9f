package dev.salvo.parameter.recording;

import dev.salvo.parameter.text.InputMessages;
import dev.salvo.parameter.text.TextFiles;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import dev.salvo.system.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Stdin, recorded as it arrives so that every task can read all of it. Nothing waits for its end: a task starts at
 * once, and gets each piece as it comes.
 */
public final class SharedInput {
    private static final int PIECE_BYTES = 64 << 10;

    /** Large enough to save most inputs that no task reads, and small enough that an endless one wastes little. */
    private static final long READ_AHEAD_BYTES = 16 << 20;

    private static final long QUIET_NANOS = 300_000_000;
    private static final long LONGEST_WAIT_NANOS = 2_000_000_000;

    private final Recording recording;
    private boolean isRecording;
    private long furthestRead;
    private long readAhead = READ_AHEAD_BYTES;
    private @Nullable RuntimeException fault;

    public SharedInput(Recording recording) {
        this.recording = recording;
    }

    public boolean isRecordedIn(Recording other) {
        return recording.equals(other);
    }

    public synchronized void startRecording(InputStream stdin) {
        isRecording = true;
        Threads.daemon("stdin", () -> record(stdin)).start();
    }

    private void record(InputStream stdin) {
        byte[] piece = new byte[PIECE_BYTES];
        try {
            for (int length = read(stdin, piece); length >= 0; length = read(stdin, piece)) {
                recording.add(Arrays.copyOf(piece, length));
                if (!awaitReaders()) {
                    return;
                }
            }
            recording.end();
        } catch (RuntimeException e) {
            synchronized (this) {
                fault = e;
            }
        }
        close();
    }

    private static int read(InputStream stdin, byte[] piece) {
        try {
            return stdin.read(piece);
        } catch (IOException e) {
            if (SalvoException.reason(e).contains("Bad file descriptor")) {
                // nohup leaves a stdin that cannot be read, meaning that there is none.
                return -1;
            }
            throw InputMessages.unreadable(TextFiles.STDIN, e);
        }
    }

    private synchronized boolean awaitReaders() {
        notifyAll();
        while (isRecording && recording.size() - furthestRead >= readAhead) {
            await(Long.MAX_VALUE);
        }
        return isRecording;
    }

    /** Whether the run got the start of its stdin but not the end. A pipe that stayed silent counts as empty. */
    public boolean isCutOff() {
        return !recording.isComplete() && recording.records() > 0;
    }

    /** Records the input that no task has read, for a resume. Waits while more arrives, for two seconds at most. */
    public synchronized void awaitRest() {
        readAhead = Recording.READ_AHEAD_BYTES;
        notifyAll();
        long deadline = System.nanoTime() + LONGEST_WAIT_NANOS;
        long grewAt = System.nanoTime();
        while (isRecording && System.nanoTime() < Math.min(deadline, grewAt + QUIET_NANOS)) {
            long size = recording.size();
            await(QUIET_NANOS);
            grewAt = recording.size() > size ? System.nanoTime() : grewAt;
        }
    }

    public synchronized void close() {
        isRecording = false;
        notifyAll();
    }

    /**
     * Writes everything to {@code pipe} in the background, and then closes it.
     *
     * @param onFault called while the pipe is still open, so that its reader cannot take the fault for the end
     */
    public Copier copyTo(OutputStream pipe, Consumer<RuntimeException> onFault) {
        Copier copier = new Copier();
        Threads.daemon("stdin-copy", () -> copier.copy(pipe, onFault)).start();
        return copier;
    }

    private void await(long nanos) {
        try {
            TimeUnit.NANOSECONDS.timedWait(this, nanos);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw SalvoException.systemError("stopped waiting for stdin", e);
        }
    }

    /** Copies the input to one task. Closing it stops the wait for more input. */
    public final class Copier implements AutoCloseable {
        private final ByteLogReader reader = recording.readerAt(0);
        private long pieces;
        private volatile boolean isClosed;

        private Copier() {}

        private void copy(OutputStream pipe, Consumer<RuntimeException> onFault) {
            try {
                while (awaitPiece()) {
                    pieces++;
                    reader.readByte();
                    pipe.write(reader.readBytes());
                    pipe.flush();
                }
            } catch (IOException e) {
                // The task has closed its stdin, or ended.
            } catch (RuntimeException e) {
                if (!isClosed) {
                    onFault.accept(e);
                }
            } finally {
                PrivateFiles.closeQuietly(pipe);
            }
        }

        private boolean awaitPiece() {
            synchronized (SharedInput.this) {
                if (reader.position() > furthestRead) {
                    furthestRead = reader.position();
                    SharedInput.this.notifyAll();
                }
                while (!isClosed && isRecording && pieces == recording.records()) {
                    await(Long.MAX_VALUE);
                }
                if (pieces == recording.records() && fault != null) {
                    throw fault;
                }
                return !isClosed && pieces < recording.records();
            }
        }

        @Override
        public void close() {
            synchronized (SharedInput.this) {
                isClosed = true;
                SharedInput.this.notifyAll();
            }
        }
    }
}
