package dev.salvo.output;

import dev.salvo.plan.Presentation;
import dev.salvo.system.Console;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.OutputSink;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One attempt's output on its way to the screen: headed line by line, then held for as long as the buffer mode says. */
final class TaskOutput implements OutputSink.Writer {
    private static final int HEADED_BATCH_BYTES = 32 * 1024;
    private static final byte[] NEWLINE = {'\n'};

    /** Where finished pieces go. */
    interface Destination {
        void print(Consumer<Frames> piece);
    }

    private final Presentation.Buffer mode;
    private final @Nullable LineHeads heads;
    private final boolean hasScreenToItself;
    private final Destination destination;
    private final Backlog stdout;
    private final Backlog stderr;
    private final boolean[] midLine = new boolean[Console.STDERR + 1];

    /** @param hasScreenToItself no other task prints until this one ends, so an endless line need not go to disk */
    TaskOutput(
            Presentation.Buffer mode,
            @Nullable LineHeads heads,
            boolean hasScreenToItself,
            Path temporaryFolder,
            Destination destination) {
        // Headed lines are always kept whole: half of one would carry another task's head.
        this.mode = heads != null && mode == Presentation.Buffer.NONE ? Presentation.Buffer.LINE : mode;
        this.heads = heads;
        this.hasScreenToItself = hasScreenToItself && heads == null;
        this.destination = destination;
        this.stdout = new Backlog(temporaryFolder);
        this.stderr = new Backlog(temporaryFolder);
    }

    @Override
    public void write(int stream, byte[] bytes, int length) {
        if (heads == null) {
            buffer(stream, bytes, length);
            return;
        }
        byte[] head = heads.next(stream);
        ByteArrayOutputStream headed = new ByteArrayOutputStream();
        for (int start = 0; start < length; ) {
            int end = start;
            while (end < length - 1 && bytes[end] != '\n') {
                end++;
            }
            if (!midLine[stream]) {
                headed.writeBytes(head);
            }
            headed.write(bytes, start, end + 1 - start);
            midLine[stream] = bytes[end] != '\n';
            start = end + 1;
            if (start == length || headed.size() >= HEADED_BATCH_BYTES) {
                buffer(stream, headed.toByteArray(), headed.size());
                headed.reset();
            }
        }
    }

    private void buffer(int stream, byte[] bytes, int length) {
        Backlog waiting = stream == Console.STDOUT ? stdout : stderr;
        int printable = printableLength(waiting, bytes, length);
        if (printable > 0) {
            destination.print(frames -> {
                waiting.drainTo(frames);
                frames.write(stream, bytes, 0, printable);
            });
        }
        waiting.write(stream, bytes, printable, length - printable);
    }

    private int printableLength(Backlog waiting, byte[] bytes, int length) {
        if (mode != Presentation.Buffer.LINE) {
            return mode == Presentation.Buffer.NONE ? length : 0;
        }
        if (hasScreenToItself && !waiting.fitsInMemory(length)) {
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
                destination.print(frames -> {
                    stdout.drainTo(frames);
                    stderr.drainTo(frames);
                });
            }
        }
    }
}
