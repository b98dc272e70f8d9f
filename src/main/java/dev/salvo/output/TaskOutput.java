package dev.salvo.output;

import dev.salvo.plan.Presentation;
import dev.salvo.system.Console;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.OutputSink;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Prefixes the lines of one attempt's output, and buffers them for as long as the buffer mode says. */
final class TaskOutput implements OutputSink.Writer {
    private static final int PREFIXED_BATCH_BYTES = 32 * 1024;
    private static final byte[] NEWLINE = {'\n'};

    /** Where finished pieces go. */
    interface Destination {
        void print(Consumer<FrameSink> piece);
    }

    private final Presentation.Buffer mode;
    private final @Nullable LinePrefix prefixes;
    private final boolean printsAlone;
    private final Destination destination;
    private final OutputBuffer stdout;
    private final OutputBuffer stderr;
    private final boolean[] midLine = new boolean[Console.STDERR + 1];

    /** @param printsAlone no other task prints until this one ends, so a long line need not be buffered */
    TaskOutput(
            Presentation.Buffer mode,
            @Nullable LinePrefix prefixes,
            boolean printsAlone,
            Path temporaryFolder,
            Destination destination) {
        // Prefixed lines are always kept whole, or the rest of a line could appear after another task's prefix.
        this.mode = prefixes != null && mode == Presentation.Buffer.NONE ? Presentation.Buffer.LINE : mode;
        this.prefixes = prefixes;
        this.printsAlone = printsAlone && prefixes == null;
        this.destination = destination;
        this.stdout = new OutputBuffer(temporaryFolder);
        this.stderr = new OutputBuffer(temporaryFolder);
    }

    @Override
    public void write(int stream, byte[] bytes, int length) {
        if (prefixes == null) {
            buffer(stream, bytes, length);
            return;
        }
        byte[] prefix = prefixes.next(stream);
        ByteArrayOutputStream prefixed = new ByteArrayOutputStream();
        for (int start = 0; start < length; ) {
            int end = start;
            while (end < length - 1 && bytes[end] != '\n') {
                end++;
            }
            if (!midLine[stream]) {
                prefixed.writeBytes(prefix);
            }
            prefixed.write(bytes, start, end + 1 - start);
            midLine[stream] = bytes[end] != '\n';
            start = end + 1;
            if (start == length || prefixed.size() >= PREFIXED_BATCH_BYTES) {
                buffer(stream, prefixed.toByteArray(), prefixed.size());
                prefixed.reset();
            }
        }
    }

    private void buffer(int stream, byte[] bytes, int length) {
        OutputBuffer waiting = stream == Console.STDOUT ? stdout : stderr;
        int printable = printableLength(waiting, bytes, length);
        if (printable > 0) {
            destination.print(sink -> {
                waiting.drainTo(sink);
                sink.write(stream, bytes, 0, printable);
            });
        }
        waiting.write(stream, bytes, printable, length - printable);
    }

    private int printableLength(OutputBuffer waiting, byte[] bytes, int length) {
        if (mode != Presentation.Buffer.LINE) {
            return mode == Presentation.Buffer.NONE ? length : 0;
        }
        if (printsAlone && !waiting.fitsInMemory(length)) {
            return length;
        }
        int end = length;
        while (end > 0 && bytes[end - 1] != '\n') {
            end--;
        }
        return end;
    }

    @Override
    public void close(AttemptEnded attempt) {
        try (stdout;
                stderr) {
            for (int stream = Console.STDOUT; stream <= Console.STDERR; stream++) {
                if (midLine[stream]) {
                    buffer(stream, NEWLINE, 1);
                }
            }
            if (stdout.size() + stderr.size() > 0) {
                destination.print(sink -> {
                    stdout.drainTo(sink);
                    stderr.drainTo(sink);
                });
            }
        }
    }
}
