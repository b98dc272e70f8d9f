package dev.salvo.history.kept;

import dev.salvo.system.Console;
import dev.salvo.task.AttemptStarted;

/** The output of an attempt that has written something, and has not ended. */
final class RunningOutput {
    /** How much of a stream's end is searched for its latest line. */
    static final int LATEST_BYTES = 2048;

    final AttemptStarted start;
    private final StreamEnds stdout;
    private final StreamEnds stderr;
    private final long[] offsetByStream = new long[Console.STDERR + 1];
    private StreamEnds writtenLast;
    boolean wasSeenRunning;

    RunningOutput(AttemptStarted start, int streamBytes) {
        this.start = start;
        this.stdout = new StreamEnds(streamBytes);
        this.stderr = new StreamEnds(streamBytes);
        this.writtenLast = stdout;
    }

    synchronized void write(int stream, byte[] bytes, int offset, int length) {
        writtenLast = stream == Console.STDOUT ? stdout : stderr;
        writtenLast.write(bytes, offset, length);
    }

    synchronized byte[] latest() {
        return writtenLast.last(LATEST_BYTES);
    }

    /** Counts bytes that are stored as they come, and returns how many came before. */
    long advance(int stream, int length) {
        offsetByStream[stream] += length;
        return offsetByStream[stream] - length;
    }

    synchronized int size() {
        return stdout.size() + stderr.size();
    }

    synchronized void addTo(OutputEntries entries) {
        stdout.addTo(entries, start, Console.STDOUT);
        stderr.addTo(entries, start, Console.STDERR);
    }
}
