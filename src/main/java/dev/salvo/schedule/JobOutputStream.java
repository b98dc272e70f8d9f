package dev.salvo.schedule;

import dev.salvo.system.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** A run's stdout or stderr, passed on in whole lines that start with the job's name, since jobs share the stream. */
final class JobOutputStream extends OutputStream {
    /** A longer line is broken, so that output without line ends takes no memory. */
    static final int LONGEST_LINE = 1 << 20;

    private final OutputStream shared;
    private final byte[] label;
    private final ByteArrayOutputStream unfinished = new ByteArrayOutputStream();

    JobOutputStream(String job, OutputStream shared) {
        this.shared = shared;
        this.label = Bytes.encode(SchedulerLog.label(job));
    }

    static void writeWhole(OutputStream shared, byte[] lines) throws IOException {
        synchronized (shared) {
            shared.write(lines);
            shared.flush();
        }
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
        ByteArrayOutputStream lines = new ByteArrayOutputStream();
        int start = offset;
        for (int i = offset; i < offset + length; i++) {
            boolean isEnd = bytes[i] == '\n';
            if (isEnd || unfinished.size() + i - start == LONGEST_LINE) {
                lines.write(label);
                unfinished.writeTo(lines);
                unfinished.reset();
                lines.write(bytes, start, i - start);
                lines.write('\n');
                start = isEnd ? i + 1 : i;
            }
        }
        unfinished.write(bytes, start, offset + length - start);
        if (lines.size() > 0) {
            writeWhole(shared, lines.toByteArray());
        }
    }

    synchronized void endLastLine() {
        try {
            if (unfinished.size() > 0) {
                write('\n');
            }
        } catch (IOException e) {
            // The run has ended and is recorded. The next run that prints will report the failure.
        }
    }
}
