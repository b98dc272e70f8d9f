package dev.salvo.report.results;

import dev.salvo.history.kept.KeptAttempt;
import dev.salvo.system.Bytes;
import java.io.ByteArrayOutputStream;

/**
 * Splits one stream of kept output into lines. A carriage return ends a line too, since progress bars redraw with it.
 * A line that is cut by a gap is left out, because a part of a number would pass for the number.
 */
final class KeptLines implements KeptAttempt.Receiver {
    static final int LONGEST_LINE_BYTES = 4 << 20;

    interface Sink {
        /** A whole line that is not empty, without its end. */
        void line(String text);

        /** One or more lines are missing at this point. */
        void missing();
    }

    private final Sink sink;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private boolean isCut;

    private KeptLines(Sink sink) {
        this.sink = sink;
    }

    static void read(KeptAttempt attempt, int stream, Sink sink) {
        KeptLines lines = new KeptLines(sink);
        attempt.read(stream, 0, lines);
        // An attempt that has not ended may be in the middle of its last line.
        if (attempt.end().isPresent()) {
            lines.endLine();
        }
    }

    @Override
    public void bytes(byte[] bytes, int offset, int length) {
        int start = offset;
        for (int i = offset; i < offset + length; i++) {
            if (bytes[i] == '\n' || bytes[i] == '\r') {
                append(bytes, start, i - start);
                endLine();
                start = i + 1;
            }
        }
        append(bytes, start, offset + length - start);
    }

    @Override
    public void gap(long length) {
        cut();
    }

    private void append(byte[] bytes, int offset, int length) {
        if (line.size() + length > LONGEST_LINE_BYTES) {
            cut();
        } else if (!isCut) {
            line.write(bytes, offset, length);
        }
    }

    private void cut() {
        isCut = true;
        line.reset();
        sink.missing();
    }

    private void endLine() {
        if (line.size() > 0) {
            sink.line(Bytes.decode(line.toByteArray()));
        }
        line.reset();
        isCut = false;
    }
}
