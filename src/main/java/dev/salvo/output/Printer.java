package dev.salvo.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Does all writing to stdout and stderr during a run, so that neither another task nor the bar splits a piece of
 * output.
 */
final class Printer {
    /** Moves to the line's start and clears everything below, since a narrowed window may have wrapped the bar. */
    private static final String ERASE = "\r\u001b[J";

    private static final long MESSAGE_LOCK_TIMEOUT_MILLIS = 500;

    private final Caller caller;
    private final boolean[] isTerminal;
    private final ReentrantLock lock = new ReentrantLock();
    private final byte[] buffer = new byte[128 * 1024];
    private final FrameSink sink = this::append;
    private @Nullable FrameSink otherStreams;
    private int buffered;
    private int bufferedStream;
    private @Nullable SalvoException stdoutFailure;

    /** Whether the last byte on stderr, or on a terminal that stdout shares with it, was not a newline. */
    private boolean midLine;

    private String bar = "";
    private boolean barIsShown;

    Printer(Caller caller) {
        this.caller = caller;
        Console console = caller.console();
        isTerminal = new boolean[] {false, console.isTerminal(Console.STDOUT), console.isTerminal(Console.STDERR)};
    }

    boolean isTerminal(int stream) {
        return isTerminal[stream];
    }

    /** Names who takes the frames that are for neither stdout nor stderr. Call it before anything is printed. */
    void sendOtherStreamsTo(FrameSink target) {
        otherStreams = target;
    }

    /** Nothing else is printed from the piece's first byte to its last. */
    void print(Consumer<FrameSink> piece) {
        lock.lock();
        try {
            piece.accept(sink);
            flush();
            drawBar();
        } finally {
            buffered = 0;
            lock.unlock();
        }
    }

    /** Prints salvo's own lines on stderr. It waits only briefly for a blocked stdout, and never throws. */
    void printMessage(String lines) {
        boolean locked = false;
        try {
            locked = lock.tryLock(MESSAGE_LOCK_TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
            byte[] text = Bytes.encode((midLine ? "\n" : "") + lines + "\n");
            if (locked) {
                print(out -> out.write(Console.STDERR, text, 0, text.length));
            } else {
                caller.stderr().write(text);
            }
        } catch (SalvoException | IOException | InterruptedException e) {
            // stderr has failed, so the failure cannot be reported.
        } finally {
            if (locked) {
                lock.unlock();
            }
        }
    }

    /**
     * As {@link #printMessage}, but waits for as long as stdout is blocked, so that the lines keep their place among a
     * task's.
     */
    void printMessageInOrder(String lines) {
        lock.lock();
        try {
            printMessage(lines);
        } finally {
            lock.unlock();
        }
    }

    /** Replaces the progress bar, or with an empty text removes it. Skipped while output is being written. */
    void showBar(String text) {
        if (!lock.tryLock()) {
            return;
        }
        try {
            if (text.isEmpty()) {
                eraseBar();
            }
            barIsShown &= text.equals(bar);
            bar = text;
            drawBar();
        } finally {
            lock.unlock();
        }
    }

    /**
     * Removes the bar, unless stdout is blocked, and runs {@code action}. Only {@link #showBar} brings the bar back.
     */
    void withoutBar(Runnable action) {
        boolean locked = false;
        try {
            locked = lock.tryLock(MESSAGE_LOCK_TIMEOUT_MILLIS, TimeUnit.MILLISECONDS);
            showBar("");
            action.run();
        } catch (InterruptedException e) {
            action.run();
        } finally {
            if (locked) {
                lock.unlock();
            }
        }
    }

    private void append(int stream, byte[] bytes, int offset, int length) {
        if (stream != bufferedStream || buffered + length > buffer.length) {
            flush();
        }
        bufferedStream = stream;
        if (length > buffer.length) {
            send(stream, bytes, offset, length);
        } else {
            System.arraycopy(bytes, offset, buffer, buffered, length);
            buffered += length;
        }
    }

    private void flush() {
        if (buffered > 0) {
            int length = buffered;
            buffered = 0;
            send(bufferedStream, buffer, 0, length);
        }
    }

    private void send(int stream, byte[] bytes, int offset, int length) {
        if (stream > Console.STDERR) {
            if (otherStreams != null) {
                otherStreams.write(stream, bytes, offset, length);
            }
            return;
        }
        if (stream == Console.STDOUT && stdoutFailure != null) {
            // If a later write succeeded, the output would have a gap.
            throw stdoutFailure;
        }
        if (stream == Console.STDERR || (isTerminal[Console.STDOUT] && isTerminal[Console.STDERR])) {
            eraseBar();
            midLine = bytes[offset + length - 1] != '\n';
        }
        try {
            (stream == Console.STDOUT ? caller.stdout() : caller.stderr()).write(bytes, offset, length);
        } catch (IOException e) {
            SalvoException failure = SalvoException.writing(stream == Console.STDOUT ? "stdout" : "stderr", e);
            stdoutFailure = stream == Console.STDOUT ? failure : stdoutFailure;
            throw failure;
        }
    }

    private void eraseBar() {
        if (barIsShown) {
            barIsShown = false;
            writeControl(ERASE);
        }
    }

    /** The cursor rests at the bar's start, where the terminal's own echo of ^C cannot make the line wrap. */
    private void drawBar() {
        if (!bar.isEmpty() && !barIsShown && !midLine) {
            barIsShown = true;
            writeControl("\r" + bar + "\u001b[J\r");
        }
    }

    private void writeControl(String text) {
        try {
            caller.stderr().write(text.getBytes(UTF_8));
        } catch (IOException terminalHungUp) {
            bar = "";
        }
    }
}
