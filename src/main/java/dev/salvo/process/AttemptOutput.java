package dev.salvo.process;

import dev.salvo.system.Console;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Masker;
import dev.salvo.task.Outcome;
import dev.salvo.task.OutputSink;
import dev.salvo.task.TaskListener;
import java.util.List;
import java.util.function.Consumer;

/** Passes on one attempt's output, keeps the end of each stream, and marks the attempt interrupted if output is lost. */
final class AttemptOutput {
    private final OutputSink.Writer writer;
    private final Consumer<RuntimeException> onFailure;
    private final StreamTail stdout;
    private final StreamTail stderr;
    private boolean lost;

    AttemptOutput(
            OutputSink.Writer writer,
            AttemptStarted start,
            TaskListener listener,
            Masker masker,
            Consumer<RuntimeException> onFailure) {
        this.writer = writer;
        this.onFailure = onFailure;
        this.stdout =
                new StreamTail(masker, (bytes, at, length) -> listener.wrote(start, Console.STDOUT, bytes, at, length));
        this.stderr =
                new StreamTail(masker, (bytes, at, length) -> listener.wrote(start, Console.STDERR, bytes, at, length));
    }

    void launching(List<String> words) {
        try {
            writer.launching(words);
        } catch (RuntimeException e) {
            markLost(e);
        }
    }

    /** After a failure the rest is dropped, so that the task can still be reaped. */
    void write(int stream, byte[] bytes, int length) {
        (stream == Console.STDERR ? stderr : stdout).write(bytes, length);
        try {
            if (!lost) {
                writer.write(stream, bytes, length);
            }
        } catch (RuntimeException e) {
            markLost(e);
        }
    }

    /** Takes stdout that is for the record alone, and is not printed. */
    void keepStdout(byte[] bytes, int length) {
        stdout.write(bytes, length);
    }

    /** Call it after the last write. */
    String stderrTail() {
        return stderr.text();
    }

    /** Empty unless stderr is blank: some programs print their errors on stdout. */
    String stdoutTail() {
        return stderr.text().isBlank() ? stdout.text() : "";
    }

    /** Returns the attempt as it is to be recorded. */
    AttemptEnded close(AttemptEnded attempt) {
        stdout.finish();
        stderr.finish();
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
