package dev.salvo.process.os;

import dev.salvo.system.Console;
import dev.salvo.system.SalvoException;
import dev.salvo.task.ResourceUsage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;

/** Reads a {@link Process} without ever blocking on a pipe, which a background child could hold open for ever. */
final class PortableChild implements Child {
    private static final long LONGEST_PAUSE_MILLIS = 20;

    private final Process process;
    private final byte[] buffer = new byte[16 * 1024];

    PortableChild(Process process) {
        this.process = process;
    }

    @Override
    public long pid() {
        return process.pid();
    }

    @Override
    public OutputStream stdin() {
        return process.getOutputStream();
    }

    @Override
    public Exit await(Receiver receiver) {
        try (InputStream stdout = process.getInputStream();
                InputStream stderr = process.getErrorStream()) {

            long pauseMillis = 0;
            while (!process.waitFor(pauseMillis, TimeUnit.MILLISECONDS)) {
                int count = pass(stdout, Console.STDOUT, receiver) + pass(stderr, Console.STDERR, receiver);
                pauseMillis = count > 0 ? 0 : Math.min(LONGEST_PAUSE_MILLIS, pauseMillis + 1);
            }
            int lateBytes = 0;
            int count;
            do {
                count = pass(stdout, Console.STDOUT, receiver) + pass(stderr, Console.STDERR, receiver);
                lateBytes += count;
            } while (count > 0 && lateBytes < 2 * MAX_PIPE_BYTES);
            return new Exit(process.exitValue(), 0, ResourceUsage.NONE, false);
        } catch (IOException | InterruptedException e) {
            process.destroyForcibly();
            throw SalvoException.systemError("cannot read a task's output", e);
        }
    }

    private int pass(InputStream pipe, int stream, Receiver receiver) throws IOException {
        int available = pipe.available();
        int count = available == 0 ? 0 : pipe.read(buffer, 0, Math.min(available, buffer.length));
        if (count > 0) {
            receiver.output(stream, buffer, count);
        }
        return Math.max(0, count);
    }
}
