package dev.salvo.output;

import dev.salvo.plan.Presentation;
import dev.salvo.system.Console;
import dev.salvo.system.SalvoException;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.Outcome;
import dev.salvo.task.OutputSink;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Prefixes the lines of one attempt's output, and buffers them for as long as the buffer mode says. */
final class TaskOutput implements OutputSink.Writer {
    private static final int PREFIXED_BATCH_BYTES = 32 * 1024;
    private static final byte[] NEWLINE = {'\n'};

    /** A write this long is a program's full buffer, which may end anywhere, even between a CR and its LF. */
    private static final int BULK_BYTES = 4096;

    /** Where finished pieces go. */
    interface Destination {
        void print(Consumer<FrameSink> piece);
    }

    private final Presentation.Buffer mode;
    private final boolean isPlain;
    private final @Nullable LinePrefix prefixes;
    private final BooleanSupplier printsAlone;
    private final Destination destination;
    private final UnfinishedLine stdout;
    private final UnfinishedLine stderr;

    /** For each stream, the last byte that was given a place after a prefix. */
    private final byte[] lastByte = {'\n', '\n', '\n'};

    private boolean isTimerSet;

    /** Why the timer could not print. The task's own thread reports it. */
    private @Nullable SalvoException timerFailure;

    /**
     * @param isPlain whether to follow {@link dev.salvo.plan.OutputStyle.Plain}
     * @param printsAlone no other task prints until this one ends, so a long line need not be buffered
     */
    TaskOutput(
            Presentation.Buffer mode,
            boolean isPlain,
            @Nullable LinePrefix prefixes,
            BooleanSupplier printsAlone,
            Path temporaryFolder,
            Destination destination) {
        // Prefixed lines are always kept whole, or the rest of a line could appear after another task's prefix.
        this.mode = prefixes != null && mode == Presentation.Buffer.NONE ? Presentation.Buffer.LINE : mode;
        this.isPlain = isPlain;
        this.prefixes = prefixes;
        this.printsAlone = printsAlone;
        this.destination = destination;
        this.stdout = new UnfinishedLine(Console.STDOUT, temporaryFolder);
        this.stderr = new UnfinishedLine(Console.STDERR, temporaryFolder);
    }

    Destination destination() {
        return destination;
    }

    @Override
    public synchronized void write(int stream, byte[] bytes, int length) {
        throwTimerFailure();
        boolean mayBeProgress = length < BULK_BYTES;
        if (prefixes == null) {
            buffer(stream, bytes, length, mayBeProgress);
            return;
        }
        byte[] prefix = prefixes.next(stream);
        ByteArrayOutputStream prefixed = new ByteArrayOutputStream();
        for (int start = 0; start < length; ) {
            int end = lastOfLine(bytes, start, length);
            if (endsLine(lastByte[stream], bytes[start])) {
                prefixed.writeBytes(prefix);
            }
            prefixed.write(bytes, start, end + 1 - start);
            lastByte[stream] = bytes[end];
            start = end + 1;
            if (start == length || prefixed.size() >= PREFIXED_BATCH_BYTES) {
                buffer(stream, prefixed.toByteArray(), prefixed.size(), mayBeProgress);
                prefixed.reset();
            }
        }
    }

    /** The index of the last byte of the line at {@code start}, or else of the last byte there is. */
    private int lastOfLine(byte[] bytes, int start, int length) {
        for (int i = start; i < length - 1; i++) {
            // The first test lets ordinary text pass with a single comparison.
            if ((bytes[i] & 0xff) <= '\r' && endsLine(bytes[i], bytes[i + 1])) {
                return i;
            }
        }
        return length - 1;
    }

    /** After a lone CR a terminal writes over the prefix, so the text that follows needs its own. */
    private boolean endsLine(byte last, byte next) {
        if (last != '\r') {
            return last == '\n';
        }
        return isPlain || (next != '\n' && next != '\r' && mode == Presentation.Buffer.LINE);
    }

    private void buffer(int stream, byte[] bytes, int length, boolean mayBeProgress) {
        UnfinishedLine waiting = stream == Console.STDOUT ? stdout : stderr;
        int printable = printableLength(waiting, bytes, length);
        if (printable > 0) {
            destination.print(sink -> {
                waiting.drainTo(sink);
                sink.write(stream, bytes, 0, printable);
            });
        }
        if (mode == Presentation.Buffer.LINE) {
            waiting.add(bytes, printable, length, mayBeProgress);
            setTimerForProgress();
        } else {
            waiting.addWhole(bytes, printable, length);
        }
    }

    /** A task may fall silent after a progress line, so a timer thread prints such lines. */
    private void setTimerForProgress() {
        if (!isTimerSet && (stdout.hasProgress() || stderr.hasProgress())) {
            isTimerSet = true;
            Thread timer = new Thread(this::printProgressLater, "salvo-progress-lines");
            timer.setDaemon(true);
            timer.start();
        }
    }

    private void printProgressLater() {
        do {
            LockSupport.parkNanos(UnfinishedLine.NEWLINE_WAIT.toNanos());
        } while (printDueProgress());
    }

    /** Returns whether progress lines are still waiting. */
    private synchronized boolean printDueProgress() {
        try {
            for (UnfinishedLine line : List.of(stdout, stderr)) {
                if (line.isProgressDue()) {
                    destination.print(line::drainProgressTo);
                }
            }
        } catch (SalvoException e) {
            timerFailure = e;
        }
        isTimerSet = timerFailure == null && (stdout.hasProgress() || stderr.hasProgress());
        return isTimerSet;
    }

    private void throwTimerFailure() {
        SalvoException failure = timerFailure;
        timerFailure = null;
        if (failure != null) {
            throw failure;
        }
    }

    private int printableLength(UnfinishedLine waiting, byte[] bytes, int length) {
        if (mode != Presentation.Buffer.LINE) {
            return mode == Presentation.Buffer.NONE ? length : 0;
        }
        if (prefixes == null && !waiting.fitsInMemory(length) && printsAlone.getAsBoolean()) {
            return length;
        }
        int end = length;
        while (end > 0 && bytes[end - 1] != '\n') {
            end--;
        }
        return end;
    }

    @Override
    public synchronized void close(AttemptEnded attempt) {
        try (stdout;
                stderr) {
            throwTimerFailure();
            if (isPlain && (attempt.willRetry() || attempt.outcome().status() == Outcome.Status.INTERRUPTED)) {
                return;
            }
            for (int stream = Console.STDOUT; stream <= Console.STDERR; stream++) {
                if (lastByte[stream] != '\n' && !isPlain) {
                    buffer(stream, NEWLINE, 1, false);
                }
            }
            if (!stdout.isEmpty() || !stderr.isEmpty()) {
                destination.print(sink -> {
                    stdout.drainTo(sink);
                    stderr.drainTo(sink);
                });
            }
        }
    }
}
