package dev.salvo.process;

import dev.salvo.system.Bytes;
import dev.salvo.system.Console;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.Masker;
import dev.salvo.task.Outcome;
import dev.salvo.task.OutputSink;
import java.util.Arrays;
import java.util.function.Consumer;

/** Passes on one attempt's output, keeps the end of its stderr, and marks the attempt interrupted if output is lost. */
final class AttemptOutput {
    private static final int TAIL_BYTES = 1024;

    private final OutputSink.Writer writer;
    private final Consumer<RuntimeException> onFailure;
    private final Masker.MaskedStream toTail;
    private byte[] tail = new byte[0];
    private boolean lost;

    AttemptOutput(OutputSink.Writer writer, Masker masker, Consumer<RuntimeException> onFailure) {
        this.writer = writer;
        this.onFailure = onFailure;
        // Masking comes before the cut, which could otherwise leave the end of a secret.
        this.toTail = masker.stream(this::addToTail);
    }

    /** After a failure the rest is dropped, so that the task can still be reaped. */
    void write(int stream, byte[] bytes, int length) {
        if (stream == Console.STDERR) {
            toTail.write(bytes, 0, length);
        }
        try {
            if (!lost) {
                writer.write(stream, bytes, length);
            }
        } catch (RuntimeException e) {
            markLost(e);
        }
    }

    private void addToTail(byte[] bytes, int offset, int length) {
        int added = Math.min(length, TAIL_BYTES);
        int kept = Math.min(tail.length, TAIL_BYTES - added);
        tail = Arrays.copyOfRange(tail, tail.length - kept, tail.length + added);
        System.arraycopy(bytes, offset + length - added, tail, kept, added);
    }

    /** Call it after the last write. */
    String stderrTail() {
        toTail.finish();
        return Bytes.decode(tail);
    }

    /** Returns the attempt as it is to be recorded. */
    AttemptEnded close(AttemptEnded attempt) {
        try {
            writer.close(interruptedIfLost(attempt));
        } catch (RuntimeException e) {
            markLost(e);
        }
        return interruptedIfLost(attempt);
    }

    private AttemptEnded interruptedIfLost(AttemptEnded attempt) {
        return lost ? attempt.with(attempt.outcome().as(Outcome.Status.INTERRUPTED, "its output was lost")) : attempt;
    }

    private void markLost(RuntimeException cause) {
        lost = true;
        onFailure.accept(cause);
    }
}
