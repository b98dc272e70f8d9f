package dev.salvo.output;

import java.nio.file.Path;
import java.time.Duration;

/**
 * What a task has written to one stream since its last newline. The part up to the last carriage return may be progress
 * lines, which can be printed before the newline comes.
 */
final class UnfinishedLine implements AutoCloseable {
    /** How long a CR waits for a newline. Some programs write the two bytes of a CRLF one after the other. */
    static final Duration NEWLINE_WAIT = Duration.ofMillis(200);

    private final int stream;
    private final OutputBuffer progress;
    private final OutputBuffer rest;
    private long progressSinceNanos;

    /** A line with a NUL byte is data, in which a CR means nothing. */
    private boolean isBinary;

    UnfinishedLine(int stream, Path temporaryFolder) {
        this.stream = stream;
        progress = new OutputBuffer(temporaryFolder);
        rest = new OutputBuffer(temporaryFolder);
    }

    /** @param mayBeProgress whether a CR among these bytes may end a progress line */
    void add(byte[] bytes, int from, int to, boolean mayBeProgress) {
        int progressEnd = from;
        for (int i = from; i < to && !isBinary; i++) {
            isBinary = bytes[i] == 0;
            progressEnd = bytes[i] == '\r' ? i + 1 : progressEnd;
        }
        if (!mayBeProgress || isBinary || progressEnd == from) {
            addWhole(bytes, from, to);
            return;
        }
        if (!hasProgress()) {
            progressSinceNanos = System.nanoTime();
        }
        rest.drainTo(progress);
        progress.write(stream, bytes, from, progressEnd - from);
        addWhole(bytes, progressEnd, to);
    }

    /** Adds the bytes without looking for progress lines. */
    void addWhole(byte[] bytes, int from, int to) {
        rest.write(stream, bytes, from, to - from);
    }

    boolean hasProgress() {
        return progress.size() > 0;
    }

    boolean isProgressDue() {
        return hasProgress() && System.nanoTime() - progressSinceNanos >= NEWLINE_WAIT.toNanos();
    }

    boolean isEmpty() {
        return !hasProgress() && rest.size() == 0;
    }

    boolean fitsInMemory(int moreBytes) {
        return rest.fitsInMemory(moreBytes);
    }

    void drainProgressTo(FrameSink sink) {
        progress.drainTo(sink);
    }

    void drainTo(FrameSink sink) {
        progress.drainTo(sink);
        rest.drainTo(sink);
        isBinary = false;
    }

    @Override
    public void close() {
        progress.close();
        rest.close();
    }
}
